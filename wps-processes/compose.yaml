# GeoServer's official image with WPS and flowmend. This file has not been run.
# Unpack the GeoServer zip into wps-processes/target/libs first.
services:
  geoserver:
    image: docker.osgeo.org/geoserver:2.26.2
    ports:
      - "127.0.0.1:8080:8080"
    environment:
      INSTALL_EXTENSIONS: "true"
      STABLE_EXTENSIONS: wps
      EXTRA_JAVA_OPTS: -Xmx4g
      FLOWMEND_MAX_THREADS: "4"
    volumes:
      - ./target/libs:/opt/additional_libs:ro
      - data:/opt/geoserver_data
volumes:
  data:

<?xml version="1.0" encoding="UTF-8"?>
<!-- GeoServer reads the file of this name in each of its jars. -->
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">
  <bean id="flowmendWmsRequests" class="org.flowmend.wps.internal.server.WmsRequests" factory-method="callback">
    <constructor-arg value="org.geoserver.ows.DispatcherCallback"/>
  </bean>
</beans>

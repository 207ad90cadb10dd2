/**
 * The GeoServer extension: thin processes over the pipeline, found through GeoTools' process registry.
 *
 * <p>Their parameters are built from the same option lists as the command line's flags. All options are text, since
 * GeoServer turns a bad number into the default, or cuts it, without a word. A process holds no state and opens no
 * URL. The only files that it touches are temporary ones, and those that Publish keeps in the data directory.
 */
package org.flowmend.wps;

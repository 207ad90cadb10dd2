/**
 * What a user can ask of flowmend, each described once as a {@link org.flowmend.io.tools.Tool}. The command line makes a
 * command of it, the extension a process, and QGIS an algorithm of that. A front end fills a {@link
 * org.flowmend.io.tools.Call} and hands it to the tool. Start with {@link org.flowmend.io.tools.Tools}.
 */
package org.flowmend.io.tools;

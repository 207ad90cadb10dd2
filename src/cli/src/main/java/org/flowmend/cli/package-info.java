/** The commands. Each turns its arguments into a {@link org.flowmend.io.Job} and writes what comes of it. */
package org.flowmend.cli;

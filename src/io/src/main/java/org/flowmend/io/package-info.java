/** {@link org.flowmend.io.Job} runs flowmend on files, from the command line or from a Java program. */
package org.flowmend.io;

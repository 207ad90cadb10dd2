/** Earlier names of what is now in {@link org.flowmend.io.page}. */
package org.flowmend.cli.page;

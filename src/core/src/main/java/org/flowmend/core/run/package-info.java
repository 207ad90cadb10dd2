/** What every long job needs: threads, progress, cancelling, and the error that is the user's to mend. */
package org.flowmend.core.run;

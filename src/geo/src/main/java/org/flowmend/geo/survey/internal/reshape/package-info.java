/**
 * Brings the layouts that publishers use into the one that is recognised: a record to a row, with its time in one column or two. A table goes in, and a view of it comes out that is made row by row. It stands between the readers and the recognition, so it serves every format and the server. Start at {@code Reshaper}.
 */
package org.flowmend.geo.survey.internal.reshape;

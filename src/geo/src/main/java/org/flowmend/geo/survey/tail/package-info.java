/** What a result keeps of its newest records, so that the next file neither counts them again nor cuts a trace. */
package org.flowmend.geo.survey.tail;

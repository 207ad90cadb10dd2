/** Hides measured cells, and scores a method's estimates of them. */
package org.flowmend.core.evaluation;

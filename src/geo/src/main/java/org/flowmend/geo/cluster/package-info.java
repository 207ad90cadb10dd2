/**
 * What counting asks of an engine such as Spark. The engine moves and sorts packets of bytes, and knows nothing of what
 * they mean; every rule stays in {@code geo.survey}. Start at {@link org.flowmend.geo.cluster.Cluster}.
 */
package org.flowmend.geo.cluster;

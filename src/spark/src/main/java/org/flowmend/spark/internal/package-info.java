/** Spark as a {@link org.flowmend.geo.cluster.Cluster}, and a Dataset as a table. No rule of counting lives here. */
package org.flowmend.spark.internal;

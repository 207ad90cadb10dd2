/** {@code flows} on Apache Spark, for more records than one machine reads. Start at {@link org.flowmend.spark.SparkFlows}. */
package org.flowmend.spark;

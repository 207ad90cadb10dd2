/**
 * PostgreSQL with PostGIS: a table as an input, and a result's layers as tables. Start with {@link
 * org.flowmend.io.postgis.Database}, which is an address. The password is never part of one, so an address can be shown
 * and stored.
 */
package org.flowmend.io.postgis;

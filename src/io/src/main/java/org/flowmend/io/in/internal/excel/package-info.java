/**
 * Excel workbooks. A source goes in, and each visible sheet comes out as a table, with its dates as text and its header
 * found below any title. Start at {@code SheetTable}.
 */
package org.flowmend.io.in.internal.excel;

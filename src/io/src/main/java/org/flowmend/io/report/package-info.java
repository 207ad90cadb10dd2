/**
 * The yearly report. A written result, a period and some districts go in; {@code Accounts} adds them up once, {@code Sheets} lays
 * the sums out as tables, and those become a workbook and CSV files, while {@code Paper} makes the page. Start at {@link
 * org.flowmend.io.report.YearlyReport}.
 */
package org.flowmend.io.report;

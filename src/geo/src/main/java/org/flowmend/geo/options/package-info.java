/**
 * Every option, declared once with its name, default, range and wording. Both front ends build their flags and
 * parameters from these lists and hand over text, so a value means the same, and fails the same, in each.
 */
package org.flowmend.geo.options;

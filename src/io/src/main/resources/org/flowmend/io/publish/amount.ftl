<#ftl output_format="HTML">
<#-- Published by flowmend: the answer to a click on an arrow or a circle. -->
<#list features as feature>
<#if feature.places??>
<p><b>${feature.places.value}</b><br>${feature.period.value}<br><b>${feature.amount.value}</b><br>${feature.basis.value}</p>
<#else>
<#-- A style without flowmend's transformation finds plain rows. -->
<p><#list feature.attributes as field><#if !field.isGeometry>${field.name}: ${field.value}<br></#if></#list></p>
</#if>
</#list>

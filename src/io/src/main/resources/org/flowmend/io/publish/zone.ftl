<#ftl output_format="HTML">
<#-- Published by flowmend: the answer to a click on a zone. -->
<#list features as feature>
<#assign name = feature.id.value>
<#list feature.attributes as field><#if field.name == "name" && field.value?has_content><#assign name = field.value></#if></#list>
<p><b>${name}</b>
<#list feature.attributes as field><#if !field.isGeometry && field.name != "name" && field.value != name><br>${field.name}: ${field.value}</#if></#list>
</p>
</#list>

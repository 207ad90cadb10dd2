<#ftl output_format="HTML">
<#-- Published by flowmend: the answer to a click on a gap or a closure. -->
<#setting locale="en_US">
<#setting time_zone="{timezone}">
<#setting datetime_format="EEE d MMM yyyy, HH:mm">
<#list features as feature>
<p><b><#if feature.reason??>Left as counted (${feature.reason.value})<#elseif feature.kept.value?has_content>Some records were lost (${feature.source.value})<#else>Gap in the data (${feature.source.value})</#if></b>
<#if feature.name?? && feature.name.value?has_content><br>${feature.name.value}<#else>
<#if feature.zone.value?has_content><br>In ${feature.zone.value}</#if>
<#if feature.origin.value?has_content><br>From ${feature.origin.value}</#if>
<#if feature.destination.value?has_content><br>To ${feature.destination.value}</#if>
</#if>
<br>${feature.start.rawValue?datetime} to ${feature.end.rawValue?datetime} ({timezone})
<#if feature.story?? && feature.story.value?has_content><br>${feature.story.value}</#if>
</p>
</#list>

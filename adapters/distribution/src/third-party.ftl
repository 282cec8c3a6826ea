Third-party libraries in petrifmu

Each is an unchanged jar of its own in lib/, and may be replaced there by a compatible one of the same name. Its
licences are those that its pom declares. The licence texts and notices that the jars carry are copied to licenses/.
Its Maven coordinates and its home page lead to its sources.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.artifactId}-${library.version}.jar
    Coordinates: ${library.groupId}:${library.artifactId}:${library.version}
<#if library.organization?? && library.organization.name??>
    By:          ${library.organization.name}
</#if>
<#if library.url??>
    Home:        ${library.url}
</#if>
<#list library.licenses as licence>
    Licence:     ${licence.name!}<#if licence.url??>, ${licence.url}</#if>
</#list>
</#list>

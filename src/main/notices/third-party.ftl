The runnable jar, signcomp.jar, holds these libraries, unchanged. Each keeps its own licence.

A library's own licence and notice files are in META-INF/licenses/ARTIFACT. One that has none is under
the licence named below: the text of Apache 2.0 is in the folder of commons-lang3, and that of EPL 2.0 in the
folder of junit-platform-launcher. Its source is at the address given.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId}:${library.version} | ${entry.getValue()?join("; ")} | ${library.url!""}
</#list>

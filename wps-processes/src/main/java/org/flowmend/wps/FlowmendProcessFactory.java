package org.flowmend.wps;

import java.awt.RenderingHints;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowmend.io.tools.Tools;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.feature.NameImpl;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/** The processes of the {@code flowmend} namespace. */
public final class FlowmendProcessFactory implements ProcessFactory {
    private static final String NAMESPACE = "flowmend";
    private static final List<FlowmendProcess> OWN = List.of(
            AreaProcesses.GRID,
            AreaProcesses.URBAN_FEATURES,
            AreaProcesses.URBAN_SIMILARITY,
            FlowProcesses.BUILD_FLOWS,
            FlowProcesses.FIND_PERIOD,
            FlowProcesses.FIND_GAPS,
            FlowProcesses.COMPLETE,
            FlowProcesses.EVALUATE,
            new FlowMapProcess(),
            PublishProcess.PUBLISH);

    /** Those, and one for each tool that has none among them. */
    private static final List<FlowmendProcess> PROCESSES = Stream.concat(
                    OWN.stream(),
                    Tools.ALL.stream()
                            .filter(tool -> OWN.stream()
                                    .noneMatch(own -> own.signature().name().equals(tool.process())))
                            .map(ToolProcess::of))
            .toList();

    private static FlowmendProcess find(Name name) {
        return find(name.getLocalPart());
    }

    static FlowmendProcess find(String name) {
        return PROCESSES.stream()
                .filter(process -> process.signature().name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no process called " + name));
    }

    @Override
    public InternationalString getTitle() {
        return new SimpleInternationalString("flowmend: flows between zones, with their gaps filled");
    }

    @Override
    public Set<Name> getNames() {
        return PROCESSES.stream()
                .map(process -> new NameImpl(NAMESPACE, process.signature().name()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    @Override
    public InternationalString getTitle(Name name) {
        return new SimpleInternationalString(find(name).signature().title());
    }

    @Override
    public InternationalString getDescription(Name name) {
        return new SimpleInternationalString(find(name).signature().description());
    }

    @Override
    public Map<String, Parameter<?>> getParameterInfo(Name name) {
        return find(name).signature().parameters();
    }

    @Override
    public Map<String, Parameter<?>> getResultInfo(Name name, @Nullable Map<String, Object> inputs) {
        return find(name).signature().results();
    }

    @Override
    public Process create(Name name) {
        return find(name);
    }

    @Override
    public boolean supportsProgress(Name name) {
        return true;
    }

    @Override
    public String getVersion(Name name) {
        return Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "unreleased");
    }

    @Override
    public boolean isAvailable() {
        return true;
    }

    @Override
    public Map<RenderingHints.Key, ?> getImplementationHints() {
        return Map.of();
    }
}

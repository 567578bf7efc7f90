package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.junit.internal.Parameters;
import io.github.conjurecompliance.junit.internal.Suites;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.HierarchicalTestEngine;

/** The engine {@code conjure-compliance}. It runs classes one after another, on the launcher's thread. */
public final class ConjureComplianceEngine extends HierarchicalTestEngine<EngineExecutionContext> {
    static final String ID = "conjure-compliance";

    private @Nullable Suites suites;

    /** The launcher calls this. */
    public ConjureComplianceEngine() {}

    @Override
    public String getId() {
        return ID;
    }

    @Override
    public Optional<String> getGroupId() {
        return Optional.of("io.github.conjurecompliance");
    }

    @Override
    public Optional<String> getArtifactId() {
        return Optional.of("conjure-compliance-test-engine");
    }

    @Override
    public TestDescriptor discover(EngineDiscoveryRequest request, UniqueId id) {
        RootNode root = new RootNode(id);
        for (Selection selection : Selections.resolve(request, root)) {
            ConfigurationParameters parameters = request.getConfigurationParameters();
            Discovery.discover(id, selection, parameters, suites()).ifPresent(root::addChild);
        }
        return root;
    }

    @Override
    protected EngineExecutionContext createExecutionContext(ExecutionRequest request) {
        ConfigurationParameters given = request.getConfigurationParameters();
        return new ClassNode.Context(new Parameters(given::get, given.keySet()));
    }

    private synchronized Suites suites() {
        if (suites == null) {
            suites = new Suites();
        }
        return suites;
    }
}

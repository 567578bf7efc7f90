package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.TestInfo;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.engine.TestTag;

/** The tags of tests. The kit's have a prefix, so that a project's own filter on "server" does not drop cases. */
final class Tags {
    private final Set<TestTag> classTags;

    // Thousands of cases share a few dozen tags, and JUnit checks each tag that is created.
    private final Map<String, TestTag> byName = new HashMap<>();

    Tags(Set<TestTag> classTags) {
        this.classTags = classTags;
    }

    static Set<TestTag> ofClass(Class<?> type) {
        Set<TestTag> tags = new LinkedHashSet<>();
        for (Tag tag : AnnotationSupport.findRepeatableAnnotations(type, Tag.class)) {
            if (TestTag.isValid(tag.value())) {
                tags.add(TestTag.create(tag.value()));
            }
        }
        return tags;
    }

    /** Filters look at a test's own tags only, so the class's are repeated. */
    Set<TestTag> ofCase(TestInfo test) {
        Set<TestTag> tags = new LinkedHashSet<>(classTags);
        tags.add(tag("side-" + test.side().label()));
        tags.add(tag("kind-" + test.kind().label()));
        tags.add(tag("level-" + test.level().label()));
        tags.add(tag("topic-" + CaseIds.part(test.topic())));
        return tags;
    }

    /** The tags that a class's cases would be likely to have, had its suite loaded. */
    Set<TestTag> ofAnyCase() {
        Set<TestTag> tags = new LinkedHashSet<>();
        for (TestInfo test : TestChoice.testsOf(SuiteReader.bundled()).tests()) {
            tags.addAll(ofCase(test));
        }
        return tags;
    }

    private TestTag tag(String name) {
        return byName.computeIfAbsent(name, TestTag::create);
    }
}

package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.TestInfo;
import java.util.LinkedHashSet;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.engine.TestTag;

/** The tags of tests. The kit's have a prefix, so that a project's own filter on "server" does not drop cases. */
final class Tags {
    private Tags() {}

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
    static Set<TestTag> ofCase(Set<TestTag> classTags, TestInfo test) {
        Set<TestTag> tags = new LinkedHashSet<>(classTags);
        tags.add(TestTag.create("side-" + test.side().label()));
        tags.add(TestTag.create("kind-" + test.kind().label()));
        tags.add(TestTag.create("level-" + test.level().label()));
        tags.add(TestTag.create("topic-" + CaseIds.part(test.topic())));
        return tags;
    }

    /** The tags that a class's cases would be likely to have, had its suite loaded. */
    static Set<TestTag> ofAnyCase(Set<TestTag> classTags) {
        Set<TestTag> tags = new LinkedHashSet<>();
        for (TestInfo test : TestChoice.testsOf(SuiteReader.bundled()).tests()) {
            tags.addAll(ofCase(classTags, test));
        }
        return tags;
    }
}

package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A run in the XML that CI servers read. It contains a failure whenever the run has not passed. */
public final class JunitXml {
    private JunitXml() {}

    public static void write(RunResult result, Path file) {
        OutputFile.write(file, "the report", out -> {
            try {
                // The JDK's own writer, whatever else is on the class path.
                XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
                suite(xml, result);
                xml.close();
            } catch (XMLStreamException e) {
                throw new IOException(e);
            }
        });
    }

    private static void suite(XMLStreamWriter xml, RunResult result) throws XMLStreamException {
        List<Verdict> verdicts = result.verdicts();
        List<RunResult.Failure> failures = result.failures();
        int failed = result.count(Status.FAILED);
        xml.writeStartDocument("UTF-8", "1.0");
        start(
                xml,
                "testsuite",
                Node.of("name", Texts.oneLine(result.name()))
                        .with("tests", verdicts.size() + failures.size())
                        .with("failures", failed + failures.size())
                        .with("errors", 0)
                        .with("skipped", verdicts.size() - failed - result.count(Status.PASSED))
                        .with(
                                "time",
                                seconds(verdicts.stream().map(Verdict::time).reduce(Duration.ZERO, Duration::plus))));
        for (Verdict verdict : verdicts) {
            String id = verdict.test().id();
            start(
                    xml,
                    "testcase",
                    Node.of("classname", id.substring(0, id.lastIndexOf('/')).replace('/', '.'))
                            .with("name", id)
                            .with("time", seconds(verdict.time())));
            if (verdict.status() != Status.PASSED) {
                outcome(
                        xml,
                        verdict.status() == Status.FAILED ? "failure" : "skipped",
                        VerdictText.of(verdict, result.rerun().apply(verdict.test())));
            }
            xml.writeEndElement();
        }
        for (RunResult.Failure failure : failures) {
            String name =
                    switch (failure.reason()) {
                        case NOT_TESTED -> "something was tested";
                        case STALE_LIST -> "the ignore list is up to date";
                        case WRONG_SUITE -> "the suite agrees with the spec";
                        case MISSED -> "no case was missed";
                    };
            start(
                    xml,
                    "testcase",
                    Node.of("classname", "run").with("name", name).with("time", seconds(Duration.ZERO)));
            outcome(xml, "failure", VerdictText.of(failure));
            xml.writeEndElement();
        }
        start(xml, "system-out", Node.EMPTY);
        xml.writeCharacters(ConsoleSummary.brief(result, null));
        xml.writeEndDocument();
    }

    private static void outcome(XMLStreamWriter xml, String element, String text) throws XMLStreamException {
        start(xml, element, Node.of("message", text.lines().findFirst().orElse("")));
        xml.writeCharacters(text);
        xml.writeEndElement();
    }

    private static void start(XMLStreamWriter xml, String element, Node attributes) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        for (Node.Member attribute : attributes.members()) {
            xml.writeAttribute(attribute.key(), attribute.value().text());
        }
    }

    private static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3).toPlainString();
    }
}

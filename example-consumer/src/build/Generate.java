import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.palantir.conjure.java.Generator;
import com.palantir.conjure.java.Options;
import com.palantir.conjure.java.services.UndertowServiceGenerator;
import com.palantir.conjure.java.services.dialogue.DialogueServiceGenerator;
import com.palantir.conjure.java.types.CheckedErrorGenerator;
import com.palantir.conjure.java.types.ErrorGenerator;
import com.palantir.conjure.java.types.ObjectGenerator;
import com.palantir.conjure.spec.ConjureDefinition;
import com.palantir.javapoet.JavaFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Does what {@code conjure-java generate} does, less the formatter, which takes most of that command's time and does
 * not run on JDK 25.
 */
public final class Generate {
    private static final Options OPTIONS = Options.builder()
            .useImmutableBytes(true)
            .jakartaPackages(true)
            .undertowServicePrefix(true)
            .strictObjects(true)
            .nonNullCollections(true)
            .nonNullTopLevelCollectionValues(true)
            .build();
    private static final List<Generator> CLIENT =
            List.of(new ObjectGenerator(OPTIONS), new ErrorGenerator(OPTIONS), new DialogueServiceGenerator(OPTIONS));
    private static final List<Generator> SERVER =
            List.of(new UndertowServiceGenerator(OPTIONS), new CheckedErrorGenerator(OPTIONS));

    private Generate() {}

    /** Takes the folder to write, and then each IR. The last gets a server too. */
    public static void main(String[] args) throws IOException {
        Path output = Files.createDirectories(Path.of(args[0]));
        Map<Path, String> sources = new HashMap<>();
        for (String ir : List.of(args).subList(1, args.length)) {
            ConjureDefinition definition = new ObjectMapper()
                    .registerModule(new Jdk8Module())
                    .readValue(Path.of(ir).toFile(), ConjureDefinition.class);
            List<Generator> generators = new ArrayList<>(CLIENT);
            generators.addAll(ir.equals(args[args.length - 1]) ? SERVER : List.of());
            for (Generator generator : generators) {
                for (JavaFile file : generator.generate(definition).toList()) {
                    Path folder = output.resolve(file.packageName().replace('.', '/'));
                    sources.put(folder.resolve(file.typeSpec().name() + ".java"), file.toString());
                }
            }
        }
        write(output, sources);
    }

    /** Leaves files that have not changed alone, so that Maven does not compile them again. */
    private static void write(Path output, Map<Path, String> sources) throws IOException {
        try (Stream<Path> files = Files.walk(output)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (!sources.containsKey(file)) {
                    Files.delete(file);
                }
            }
        }
        for (Map.Entry<Path, String> source : sources.entrySet()) {
            Path file = source.getKey();
            if (!Files.exists(file) || !Files.readString(file).equals(source.getValue())) {
                Files.createDirectories(file.getParent());
                Files.writeString(file, source.getValue());
            }
        }
    }
}

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.palantir.conjure.java.Generator;
import com.palantir.conjure.java.Options;
import com.palantir.conjure.java.services.JerseyServiceGenerator;
import com.palantir.conjure.java.services.UndertowServiceGenerator;
import com.palantir.conjure.java.services.dialogue.DialogueServiceGenerator;
import com.palantir.conjure.java.types.CheckedErrorGenerator;
import com.palantir.conjure.java.types.ErrorGenerator;
import com.palantir.conjure.java.types.ObjectGenerator;
import com.palantir.conjure.spec.ConjureDefinition;
import com.palantir.javapoet.JavaFile;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Runs conjure-java's generators for this module's build. It does what {@code conjure-java generate} does, less the
 * formatter, which takes most of that command's time and does not run on JDK 25.
 */
public final class Generate {
    private final Path module;
    private final Path target;
    private final Path compilerHome;
    private final Path output;
    private final Map<Path, String> sources = new HashMap<>();

    private Generate(Path module, Path target, Path compilerHome) {
        this.module = module;
        this.target = target;
        this.compilerHome = compilerHome;
        this.output = target.resolve("generated-sources/conjure");
    }

    /**
     * Takes the module's folder, a build folder, and the folder of the Conjure compiler. Given {@code FLAVOUR=IR} after
     * those, it generates just that.
     */
    public static void main(String[] args) throws Exception {
        Generate generate = new Generate(Path.of(args[0]), Path.of(args[1]), Path.of(args[2]));
        if (args.length == 3) {
            generate.run();
            return;
        }
        for (String job : List.of(args).subList(3, args.length)) {
            String[] parts = job.split("=", 2);
            generate.generate(Path.of(parts[1]), strict(), Flavour.valueOf(parts[0]));
        }
        generate.write();
    }

    private void run() throws Exception {
        Path suite = module.resolve("../verification-api.conjure.json");
        Path referenceForClients = target.resolve("reference/verification-server-api.conjure.json");
        Path referenceForServers = target.resolve("reference/verification-client-api.conjure.json");
        Path parcels = module.resolve("../example-consumer/src/main/conjure/parcels.yml");
        Path quirks = module.resolve("src/test/conjure/quirks.yml");
        Path shop = module.resolve("src/test/conjure/shop.yml");
        List<Path> versions = Stream.of("counter-v1", "counter-v2", "changes-old", "changes-new")
                .map(name -> module.resolve("src/test/conjure/" + name + ".yml"))
                .toList();
        Path tracker = module.resolve("src/test/conjure/tracker.yml");
        Path self = module.resolve("src/build/Generate.java");

        // Public APIs that are no part of the project. Their tests skip where they are missing.
        List<Path> real = Stream.of("open-faith-map", "ete")
                .map(name -> module.resolve("../../shared/real-apis/" + name + ".conjure.json"))
                .filter(Files::exists)
                .toList();

        Path stamp = target.resolve("generated-sources/conjure.sha256");
        String inputs = digest(suite, referenceForClients, referenceForServers, parcels, quirks, shop, tracker, self)
                + digest(Stream.concat(versions.stream(), real.stream()).toArray(Path[]::new));
        if (Files.isDirectory(output)
                && Files.exists(stamp)
                && Files.readString(stamp).equals(inputs)) {
            return;
        }
        Files.deleteIfExists(stamp);

        Options strict = strict();
        generate(suite, strict, Flavour.values());
        generate(compile(parcels), strict, Flavour.OBJECTS, Flavour.DIALOGUE, Flavour.UNDERTOW);
        generate(compile(shop), strict, Flavour.OBJECTS, Flavour.UNDERTOW);
        for (Path version : versions) {
            // Or an absent optional is sent as null, and no call at all would get past a server that lacks the field.
            generate(
                    compile(version),
                    plain().strictObjects(true).excludeEmptyOptionals(true).build(),
                    Flavour.OBJECTS,
                    Flavour.DIALOGUE,
                    Flavour.UNDERTOW);
        }
        generate(
                compile(quirks),
                plain().undertowListenableFutures(true)
                        .useStagedBuilders(true)
                        .packagePrefix("prefixed")
                        .build(),
                Flavour.values());
        generate(compile(tracker), strict, Flavour.OBJECTS, Flavour.UNDERTOW);
        // The reference's two IRs share type names, so one of them needs a prefix.
        generate(referenceForClients, plain().build(), Flavour.OBJECTS, Flavour.DIALOGUE, Flavour.JERSEY);
        generate(referenceForServers, plain().packagePrefix("server").build(), Flavour.OBJECTS, Flavour.UNDERTOW);

        for (Path ir : real) {
            // The Dialogue generator cannot name an argument "long". It is a body, whose name is not on the wire.
            String renamed = Files.readString(ir).replaceAll("(\"argName\"\\s*:\\s*)\"long\"", "$1\"number\"");
            Path copy = Files.writeString(target.resolve("ir").resolve(ir.getFileName()), renamed);
            generate(copy, strict, Flavour.OBJECTS, Flavour.DIALOGUE);
        }

        write();
        Files.writeString(stamp, inputs);
    }

    private static Options strict() {
        return plain().strictObjects(true)
                .nonNullCollections(true)
                .nonNullTopLevelCollectionValues(true)
                .build();
    }

    private static Options.Builder plain() {
        return Options.builder().useImmutableBytes(true).jakartaPackages(true).undertowServicePrefix(true);
    }

    private void generate(Path ir, Options options, Flavour... flavours) throws IOException {
        ConjureDefinition definition =
                new ObjectMapper().registerModule(new Jdk8Module()).readValue(ir.toFile(), ConjureDefinition.class);
        for (Flavour flavour : flavours) {
            for (Generator generator : flavour.generators(options)) {
                for (JavaFile file : generator.generate(definition).toList()) {
                    Path folder = output.resolve(file.packageName().replace('.', '/'));
                    sources.put(folder.resolve(file.typeSpec().name() + ".java"), file.toString());
                }
            }
        }
    }

    /** Leaves files that have not changed alone, so that Maven does not compile them again. */
    private void write() throws IOException {
        for (Path file : filesIn(Files.createDirectories(output))) {
            if (!sources.containsKey(file)) {
                Files.delete(file);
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

    /** Runs {@code conjure compile}, in a class loader of its own since its libraries differ from the generator's. */
    private Path compile(Path yaml) throws Exception {
        Path ir = Files.createDirectories(target.resolve("ir"))
                .resolve(yaml.getFileName().toString().replace(".yml", ".conjure.json"));
        List<URL> jars = new ArrayList<>();
        for (Path jar : filesIn(compilerHome.resolve("lib"))) {
            jars.add(jar.toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            loader.loadClass("com.palantir.conjure.cli.ConjureCli")
                    .getMethod("inProcessExecution", String[].class)
                    .invoke(null, (Object) new String[] {"compile", yaml.toString(), ir.toString()});
        }
        return ir;
    }

    private String digest(Path... files) throws Exception {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        digest.update((System.getProperty("java.class.path") + compilerHome).getBytes(UTF_8));
        for (Path file : files) {
            digest.update(Files.readAllBytes(file));
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    /** The flags of {@code conjure-java generate} that choose what is generated. */
    private enum Flavour {
        OBJECTS,
        DIALOGUE,
        JERSEY,
        UNDERTOW;

        List<Generator> generators(Options options) {
            return switch (this) {
                case OBJECTS -> List.of(new ObjectGenerator(options), new ErrorGenerator(options));
                case DIALOGUE -> List.of(new DialogueServiceGenerator(options));
                case JERSEY -> List.of(new JerseyServiceGenerator(options));
                case UNDERTOW -> List.of(new UndertowServiceGenerator(options), new CheckedErrorGenerator(options));
            };
        }
    }
}

package io.github.conjurecompliance.cli.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of a commit. It reads them from git's object store, so the working tree and the index stay untouched. */
final class GitRevision implements FileTree {
    private static final String FOLDER = "040000";
    private static final String LINK = "120000";
    private static final String SUBMODULE = "160000";
    private static final int MAX_LINKS = 40;

    private record Entry(String mode, String id) {}

    private record Output(boolean succeeded, Source out, String error) {
        String line() {
            return out.content().decode(UTF_8).replaceFirst("\\R$", "");
        }
    }

    private final Path root;
    private final String ref;
    private final String commit;
    private final Map<Path, Map<String, Entry>> folders = new HashMap<>();

    private GitRevision(Path root, String ref, String commit) {
        this.root = root;
        this.ref = ref;
        this.commit = commit;
    }

    /** The revision in the repository that contains the path. The path itself need not exist. */
    static GitRevision of(String ref, Path path) {
        Output top = git(existingFolder(path), "rev-parse", "--show-toplevel");
        if (!top.succeeded()) {
            throw new InputException(
                    path.toString(),
                    0,
                    "--against needs a git repository, and git says: " + top.error(),
                    "Name a path in a clone, or give both versions with --old and --new");
        }
        Path root = requireNonNull(new WorkingTree().realPath(Path.of(top.line())));
        Output commit = git(root, "rev-parse", "--quiet", "--verify", "--end-of-options", ref + "^{commit}");
        if (commit.succeeded()) {
            return new GitRevision(root, ref, commit.line());
        }
        throw new InputException(
                "git does not know the revision " + Texts.quote(ref)
                        + (isShallow(root) ? ", and this is a shallow clone" : ""),
                howToFetch(root, ref));
    }

    private static String howToFetch(Path root, String ref) {
        Matcher branch = Pattern.compile("([\\w.-]+)/(\\w[\\w./-]*)").matcher(ref);
        boolean remote = branch.matches() && git(root, "remote").line().lines().anyMatch(branch.group(1)::equals);
        // A clone of one branch fetches no other unless the refspec says where to put it.
        String fetch = remote
                ? "git fetch " + (isShallow(root) ? "--depth=1 " : "") + branch.group(1) + " " + branch.group(2)
                        + ":refs/remotes/" + ref
                : isShallow(root) ? "git fetch --unshallow --tags" : "git fetch --tags";
        return isShallow(root)
                ? "Run `" + fetch
                        + "`, or clone the whole history: `fetch-depth: 0` in GitHub Actions, `GIT_DEPTH: 0` in GitLab"
                : "Check its name with `git branch --all` or `git tag`, or run `" + fetch + "`";
    }

    private static boolean isShallow(Path root) {
        return git(root, "rev-parse", "--is-shallow-repository").line().equals("true");
    }

    /** Whether the revision has commits that HEAD lacks. A shallow clone cannot tell. */
    boolean isAheadOfHead() {
        return !git(root, "merge-base", "--is-ancestor", commit, "HEAD").succeeded() && !isShallow(root);
    }

    /** Resolves the links as they were in the commit. Only the folders above the repository are looked up on disk. */
    @Override
    public @Nullable Path realPath(Path path) {
        Path absolute = path.toAbsolutePath();
        Deque<Path> names = new ArrayDeque<>();
        absolute.forEach(names::add);
        Path real = requireNonNull(absolute.getRoot());
        for (int links = 0; !names.isEmpty() && links < MAX_LINKS; ) {
            Path next = real.resolve(names.remove()).normalize();
            if (!next.startsWith(root) || next.equals(root)) {
                next = new WorkingTree().realPath(next);
                if (next == null) {
                    return null;
                }
                real = next;
                continue;
            }
            Entry entry = entry(next);
            if (entry == null) {
                return null;
            } else if (entry.mode().equals(SUBMODULE)) {
                throw submodule(next);
            } else if (entry.mode().equals(LINK)) {
                Path target = real.resolve(read(next).text());
                for (int i = target.getNameCount() - 1; i >= 0; i--) {
                    names.addFirst(target.getName(i));
                }
                real = requireNonNull(target.getRoot());
                links++;
            } else {
                real = next;
            }
        }
        return names.isEmpty() && (real.equals(root) || entry(real) != null) ? real : null;
    }

    @Override
    public boolean isFolder(Path real) {
        Entry entry = entry(real);
        return real.equals(root) || (entry != null && entry.mode().equals(FOLDER));
    }

    @Override
    public List<Path> filesIn(Path real) {
        List<Path> files = new ArrayList<>();
        list(real, true).forEach((name, entry) -> {
            if (entry.mode().equals(SUBMODULE)) {
                throw submodule(real.resolve(name));
            } else if (!entry.mode().equals(LINK)) {
                files.add(real.resolve(name));
            }
        });
        return files;
    }

    private InputException submodule(Path path) {
        return new InputException(
                name(path),
                0,
                "this is a submodule, and --against does not read submodules",
                "Check the revision out with its submodules in another folder, and use --old and --new");
    }

    @Override
    public Source read(Path real) {
        return new Source(
                name(real),
                require(real, "cat-file", "blob", requireNonNull(entry(real)).id())
                        .out()
                        .content());
    }

    /** As {@code git show} takes it. */
    @Override
    public String name(Path real) {
        return ref + ":" + root.relativize(real).toString().replace(File.separatorChar, '/');
    }

    private @Nullable Entry entry(Path path) {
        Path parent = path.getParent();
        if (parent == null || !parent.startsWith(root) || !isFolder(parent)) {
            return null;
        }
        if (!folders.containsKey(parent)) {
            folders.put(parent, list(parent, false));
        }
        return folders.get(parent).get(String.valueOf(path.getFileName()));
    }

    private Map<String, Entry> list(Path folder, boolean recursive) {
        String tree =
                folder.equals(root) ? commit : requireNonNull(entry(folder)).id();
        Map<String, Entry> entries = new HashMap<>();
        for (String line : require(folder, "ls-tree", recursive ? "-rz" : "-z", tree)
                .out()
                .content()
                .decode(UTF_8)
                .split("\0", -1)) {
            // MODE TYPE ID, a tab and the name.
            String[] parts = line.split("[ \t]", 4);
            if (parts.length == 4) {
                entries.put(parts[3], new Entry(parts[0], parts[2]));
            }
        }
        return entries;
    }

    private Output require(Path about, String... args) {
        Output output = git(root, args);
        if (!output.succeeded()) {
            throw new InputException(
                    name(about), 0, "git cannot read it: " + output.error(), "Fetch the revision again");
        }
        return output;
    }

    private static Path existingFolder(Path path) {
        Path folder = path.toAbsolutePath();
        while (!Files.isDirectory(folder)) {
            folder = requireNonNull(folder.getParent());
        }
        return folder;
    }

    private static Output git(Path folder, String... args) {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(args)).toList())
                .directory(folder.toFile());
        // Git sets these for a hook. They would make git take this folder for the repository's root.
        builder.environment().keySet().removeAll(List.of("GIT_DIR", "GIT_WORK_TREE"));
        try {
            Process git = builder.start();
            git.getOutputStream().close();
            try (InputStream out = git.getInputStream();
                    InputStream err = git.getErrorStream()) {
                Source content = Source.stream("the output of git " + args[0], out, 0);
                String error = new String(err.readAllBytes(), UTF_8).strip().replaceAll("\\s+", " ");
                return new Output(git.onExit().join().exitValue() == 0, content, error);
            }
        } catch (IOException e) {
            throw new InputException(
                    "--against needs git, which cannot be run (" + e.getMessage() + ")",
                    "Install git, or give both versions with --old and --new");
        }
    }
}

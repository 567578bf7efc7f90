package io.github.conjurecompliance.cli.api;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.wire.input.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The same paths at a git revision and in the working tree.
 *
 * @param notes what the user should know about the two versions
 */
public record GitComparison(List<Source> oldFiles, List<Source> newFiles, List<String> notes) {
    /** A path that only one version has is a module that was added or removed. */
    public static GitComparison load(String ref, List<Path> paths) {
        GitComparison versions = new GitComparison(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        boolean behind = false;
        for (Path path : paths) {
            GitRevision revision = GitRevision.of(ref, path);
            behind |= revision.isAheadOfHead();
            boolean inOld = add(revision, path, versions.oldFiles);
            boolean inNew = add(new WorkingTree(), path, versions.newFiles);
            if (!inOld && !inNew) {
                throw new InputException(
                        path.toString(),
                        0,
                        "there is no IR and no Conjure .yml file here, in the working tree or at " + ref,
                        "Check the path; it was looked for at " + path.toAbsolutePath());
            } else if (!inOld || !inNew) {
                versions.notes.add(path + (inOld ? " exists only at " + ref : " does not exist at " + ref) + ".");
            }
        }
        if (versions.oldFiles.isEmpty()) {
            throw new InputException(
                    paths.get(0).toString(),
                    0,
                    "this does not exist at " + ref + ", so there is nothing to compare",
                    "If the files were moved, name their old path too. A new API needs no check");
        }
        if (behind) {
            versions.notes.add(ref
                    + " has commits that HEAD lacks, so anything that they add is reported as removed. Merge it, or compare with `git merge-base HEAD "
                    + ref + "`.");
        }
        return versions;
    }

    private static boolean add(FileTree tree, Path path, List<Source> files) {
        ApiLoader loader = new ApiLoader(tree);
        Path real = tree.realPath(path);
        // Git has no empty folders, so a folder without sources counts as missing in both trees.
        return real != null
                && !(tree.isFolder(real) && loader.sourcesIn(real).isEmpty())
                && files.add(loader.fromRealPath(real));
    }
}

package io.github.conjurecompliance.verifier.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A process and all that it has started. When a process dies its children cease to be its descendants, so they are
 * noted while it lives. On Linux, one that was started just before the end is still found by the stderr that it shares.
 */
final class ProcessTree {
    private static final long LOOK_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final ProcessHandle root;
    private final Set<ProcessHandle> known = new LinkedHashSet<>();
    private @Nullable String stderrPipe;
    private long nextLook = System.nanoTime();

    ProcessTree(ProcessHandle root) {
        this.root = root;
        this.stderrPipe = ownPipe(descriptor(root, "2"));
        known.add(root);
    }

    /** Listing processes takes milliseconds, which is too long for every call. */
    synchronized void lookNowAndThen() {
        if (System.nanoTime() - nextLook >= 0) {
            look();
        }
    }

    synchronized void look() {
        known.removeIf(member -> !member.isAlive());
        Set<ProcessHandle> found = new LinkedHashSet<>();
        for (ProcessHandle member : known) {
            if (!found.contains(member)) {
                member.descendants().forEach(found::add);
            }
        }
        known.addAll(found);
        nextLook = System.nanoTime() + LOOK_EVERY_NANOS;
    }

    synchronized void terminate() {
        look();
        root.destroy();
    }

    /** A handle knows when its process started, so a pid that has been given out again is left alone. */
    synchronized void kill() {
        String pipe = stderrPipe;
        if (pipe != null) {
            ProcessHandle.allProcesses()
                    .filter(other -> pipe.equals(descriptor(other, "2")))
                    .forEach(known::add);
        }
        stderrPipe = null;
        look();
        known.forEach(ProcessHandle::destroyForcibly);
        known.clear();
    }

    /** Null unless this is a pipe that was made for the command: one whose other end this JVM holds. */
    private static @Nullable String ownPipe(@Nullable String link) {
        ProcessHandle self = ProcessHandle.current();
        String[] open = link != null && link.startsWith("pipe:") ? new File("/proc/self/fd").list() : null;
        if (link == null || open == null) {
            return null;
        }
        List<String> holders = Stream.of(open)
                .filter(number -> link.equals(descriptor(self, number)))
                .toList();
        return !holders.isEmpty() && Collections.disjoint(holders, List.of("0", "1", "2")) ? link : null;
    }

    private static @Nullable String descriptor(ProcessHandle process, String number) {
        try {
            return Files.readSymbolicLink(Path.of("/proc", Long.toString(process.pid()), "fd", number))
                    .toString();
        } catch (IOException | UnsupportedOperationException | InvalidPathException e) {
            return null;
        }
    }
}

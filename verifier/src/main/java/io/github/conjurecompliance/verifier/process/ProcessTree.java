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
 * A process and all of its descendants. When a process dies, Java no longer lists its children as descendants, so they
 * are recorded while it is alive. On Linux, a child that started after the last refresh is found because it shares the
 * command's stderr pipe.
 */
final class ProcessTree {
    private static final long REFRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final ProcessHandle root;
    private final Set<ProcessHandle> known = new LinkedHashSet<>();
    private @Nullable String stderrPipe;
    private long nextRefresh = System.nanoTime();

    ProcessTree(ProcessHandle root) {
        this.root = root;
        this.stderrPipe = ownPipe(descriptor(root, "2"));
        known.add(root);
    }

    /** Listing processes takes milliseconds, which is too long for every call. */
    synchronized void refreshIfDue() {
        if (System.nanoTime() - nextRefresh >= 0) {
            refresh();
        }
    }

    synchronized void refresh() {
        known.removeIf(member -> !member.isAlive());
        Set<ProcessHandle> found = new LinkedHashSet<>();
        for (ProcessHandle member : known) {
            if (!found.contains(member)) {
                member.descendants().forEach(found::add);
            }
        }
        known.addAll(found);
        nextRefresh = System.nanoTime() + REFRESH_NANOS;
    }

    synchronized void terminate() {
        refresh();
        root.destroy();
    }

    /** Kills every process. A handle includes the start time, so another process that reuses a pid is safe. */
    synchronized void kill() {
        String pipe = stderrPipe;
        if (pipe != null) {
            ProcessHandle.allProcesses()
                    .filter(other -> pipe.equals(descriptor(other, "2")))
                    .forEach(known::add);
        }
        stderrPipe = null;
        refresh();
        known.forEach(ProcessHandle::destroyForcibly);
        known.clear();
    }

    /** The link if it names a pipe that this JVM created for the command, or else null. */
    private static @Nullable String ownPipe(@Nullable String link) {
        ProcessHandle self = ProcessHandle.current();
        String[] open = link != null && link.startsWith("pipe:") ? new File("/proc/self/fd").list() : null;
        if (link == null || open == null) {
            return null;
        }
        List<String> descriptors = Stream.of(open)
                .filter(number -> link.equals(descriptor(self, number)))
                .toList();
        return !descriptors.isEmpty() && Collections.disjoint(descriptors, List.of("0", "1", "2")) ? link : null;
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

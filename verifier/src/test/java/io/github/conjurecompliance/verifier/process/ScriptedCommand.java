package io.github.conjurecompliance.verifier.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An adapter that does what the name of the endpoint says. It needs only the JDK, so it starts quickly. */
public final class ScriptedCommand {
    private static final Pattern CALL = Pattern.compile("\"id\":(\\d+),.*\"endpoint\":\"(\\w+)\"");

    private ScriptedCommand() {}

    static List<String> command(String mode, Path marks) {
        try {
            return List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:TieredStopAtLevel=1",
                    "-XX:+UseSerialGC",
                    "-Dmarks=" + marks,
                    "-cp",
                    Path.of(ScriptedCommand.class
                                    .getProtectionDomain()
                                    .getCodeSource()
                                    .getLocation()
                                    .toURI())
                            .toString(),
                    ScriptedCommand.class.getName(),
                    mode);
        } catch (java.net.URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    public static void main(String[] args) throws Exception {
        if (args[0].equals("dead")) {
            System.err.println("cannot find module 'client'");
            System.exit(3);
        } else if (args[0].equals("deaf")) {
            Thread.sleep(120_000);
        }
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            Matcher call = CALL.matcher(line);
            if (!call.find()) {
                throw new IllegalStateException(line);
            }
            act(call.group(2), "{\"id\":" + call.group(1) + ",", line);
            System.out.flush();
        }
        if (args[0].equals("lingering")) {
            Thread.sleep(120_000);
        }
        Files.writeString(Path.of(System.getProperty("marks"), "ended"), "");
    }

    private static void act(String action, String start, String line) throws Exception {
        switch (action) {
            case "echo" ->
                print(start + "\"result\":\"" + line.replace("\\", "\\\\").replace("\"", "\\\"") + "\"}\n");
            case "error" -> print(start + "\"status\":404,\"error\":\"{}\",\"later\":[1]}\n");
            case "failure" -> print(start + "\"failure\":\"\u00e9\"}\n");
            case "untidy" -> print("\r\n\n\uFEFF" + start + "\"result\":\"null\"}\r\n");
            case "chatty" -> {
                System.err.print("noise\n".repeat(200_000));
                print(start + "\"result\":\"null\"}\n");
            }
            case "spawn" -> print(start + "\"result\":\"" + child().pid() + "\"}\n");
            case "spawnAndCrash" -> {
                System.err.print("child " + child().pid());
                Runtime.getRuntime().halt(1);
            }
            case "crash" -> {
                System.err.print("early\n" + "noise\n".repeat(1000) + "last words");
                System.exit(7);
            }
            case "hang" -> {
                System.err.print("last words");
                Files.writeString(Path.of(System.getProperty("marks"), "hanging"), "");
                Thread.sleep(120_000);
            }
            default -> {
                System.err.print("last words");
                misprint(action, start);
            }
        }
    }

    private static void misprint(String action, String start) {
        switch (action) {
            case "log" -> print("starting up\n" + start + "\"failure\":\"no\"}\n");
            case "wrongId" -> print("{\"id\":999,\"failure\":\"no\"}\n");
            case "noId" -> print("[\"failure\"]\n");
            case "twoOutcomes" -> print(start + "\"failure\":\"no\",\"result\":\"1\"}\n");
            case "bareValue" -> print(start + "\"result\":{\"value\":1}}\n");
            case "latin1" ->
                System.out.writeBytes((start + "\"failure\":\"\u00e9\"}\n").getBytes(StandardCharsets.ISO_8859_1));
            case "closeStdout" -> System.out.close();
            case "endless" -> {
                while (!System.out.checkError()) {
                    print("x".repeat(1 << 16));
                }
            }
            default -> throw new IllegalArgumentException(action);
        }
    }

    private static Process child() throws IOException {
        return new ProcessBuilder(command("deaf", Path.of(System.getProperty("marks"))))
                .inheritIO()
                .start();
    }

    private static void print(String text) {
        System.out.writeBytes(text.getBytes(UTF_8));
    }
}

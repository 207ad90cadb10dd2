package org.flowmend.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.flowmend.core.run.Progress;

/** What a command prints: lines for the user, and on a terminal one line of progress that rewrites itself. */
final class Console implements Progress, AutoCloseable {
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean terminal = isTerminal() && !"dumb".equals(System.getenv("TERM"));
    private String shown = "";

    Console(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    @Override
    public synchronized void report(String task, double fraction) {
        if (terminal) {
            show(String.format(Locale.ROOT, "%3.0f%%  %s", 100 * fraction, task));
        }
    }

    private void show(String progress) {
        if (!progress.equals(shown)) {
            err.print("\r" + " ".repeat(shown.length()) + "\r" + progress);
            err.flush();
            shown = progress;
        }
    }

    /** Prints lines. Control characters from the user's data are not passed to the terminal. */
    synchronized void say(List<String> lines) {
        show("");
        lines.forEach(line -> out.println(line.replaceAll("\\p{Cntrl}", " ")));
        out.flush();
    }

    @Override
    public synchronized void close() {
        show("");
    }

    /** Java 22 to 24 give a console even when the output is redirected, and have a method to tell. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && (boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }
}

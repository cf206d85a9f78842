#include "cli/console.h"

#include <errno.h>
#include <locale.h>
#include <malloc.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "hypersphere/error.h"

#define PROGRESS_MICROSECONDS 200000

/* `timeout` sends its signal twice. One that comes later than this means "stop now". */
#define REPEAT_MICROSECONDS 500000

static struct {
    HsProgress progress, last_progress;
    char task[48];
    gint64 next_report;
    bool line_shown;
    sem_t signalled;
    int signal; /* atomic */
} console;

void hs_console_clear(void)
{
    if (console.line_shown)
        fputs("\r\033[K", stderr);
    console.line_shown = false;
}

static void show_progress(const char *phase, double fraction, void *unused)
{
    const gint64 now = g_get_monotonic_time();
    if (now < console.next_report)
        return;
    console.next_report = now + PROGRESS_MICROSECONDS;
    console.line_shown = true;
    fprintf(stderr, "\r%s%s%s %.0f%%\033[K", console.task, *console.task ? ": " : "", phase,
            100 * fraction);
}

static void note_signal(int number)
{
    g_atomic_int_set(&console.signal, number);
    sem_post(&console.signalled);
}

static void handle_stop_signals(void (*handler)(int))
{
    const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

/* A signal handler may not cancel, since that takes a lock. */
static void *cancel_on_signal(void *unused)
{
    while (sem_wait(&console.signalled) != 0)
        continue;
    g_cancellable_cancel(console.progress.cancellable);
    g_usleep(REPEAT_MICROSECONDS);
    handle_stop_signals(SIG_DFL);
    return NULL;
}

static void watch_signals(void)
{
    /* Both come back as errors of the write. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    pthread_t watcher;
    sem_init(&console.signalled, 0, 0);
    if (pthread_create(&watcher, NULL, cancel_on_signal, NULL) == 0) {
        pthread_detach(watcher);
        handle_stop_signals(note_signal);
    }
}

/* Large work is refused beforehand by its estimate; this is for what slips past the estimates. */
static void exit_without_memory(const char *domain, GLogLevelFlags level, const char *message,
                                void *unused)
{
    if (!strstr(message, "failed to allocate")) {
        g_log_default_handler(domain, level, message, NULL);
        return;
    }
    hs_console_clear();
    fprintf(stderr, "%s: Out of memory\n", g_get_prgname());
    _exit(HS_EXIT_FAILED);
}

static void set_up_memory(void)
{
    g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, exit_without_memory, NULL);
    /* A heap for each thread would take 64 MB of `ulimit -v` each, at times no estimate foresees.
     */
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
        mallopt(M_ARENA_MAX, 1);
        return;
    }
    /* Freed arrays are kept for the next, which spares page faults. Left alone, glibc works its way
     * up to the same sizes. */
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
}

void hs_console_open(void)
{
    /* The user's locale is never loaded: numbers have a point, and text is UTF-8. */
    setlocale(LC_CTYPE, "C.UTF-8");
    g_set_prgname("hypersphere-cli");
    set_up_memory();

    const bool terminal = isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
    console.last_progress = (HsProgress){NULL, terminal ? show_progress : NULL, NULL};
    console.progress = console.last_progress;
    console.progress.cancellable = g_cancellable_new();
    console.next_report = g_get_monotonic_time() + PROGRESS_MICROSECONDS;
    watch_signals();
}

const HsProgress *hs_console_progress(void)
{
    return &console.progress;
}

const HsProgress *hs_console_last_progress(void)
{
    return &console.last_progress;
}

void hs_console_set_task(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(console.task, sizeof console.task, format, arguments);
    va_end(arguments);
}

void hs_console_say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *bytes = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *line = g_utf8_make_valid(bytes, -1);
    for (char *c = line; *c; c++)
        if (g_ascii_iscntrl(*c))
            *c = ' ';
    hs_console_clear();
    fprintf(stderr, "%s: %s\n", g_get_prgname(), line);
}

int hs_console_fail(const GError *error)
{
    return hs_console_fail_with(error, "");
}

int hs_console_fail_with(const GError *error, const char *sequel)
{
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        hs_console_say("Interrupted%s", sequel);
        return 128 + g_atomic_int_get(&console.signal);
    }
    hs_console_say("%s%s", error->message, sequel);
    const bool usage =
        error->domain == G_OPTION_ERROR || g_error_matches(error, HS_ERROR, HS_ERROR_USAGE);
    return usage ? HS_EXIT_USAGE : HS_EXIT_FAILED;
}

bool hs_console_print(const char *text, GError **error)
{
    hs_console_clear();
    if (fputs(text, stdout) >= 0 && fflush(stdout) == 0)
        return true;
    const int cause = errno;
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(cause),
                "standard output cannot be written: %s", g_strerror(cause));
    return false;
}

int hs_console_finish(const char *text)
{
    g_autoptr(GError) error = NULL;
    if (hs_console_print(text, &error) || g_error_matches(error, G_FILE_ERROR, G_FILE_ERROR_PIPE))
        return HS_EXIT_OK;
    return hs_console_fail(error);
}

/* The real window, driven through its actions: frames a second, the longest time for which each
 * action holds up the main loop, how soon Cancel acts, and whether it draws while at rest.
 * bench_window.py runs it on an X server of its own. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

#include "app/application.h"
#include "app/canvas/globe-area.h"
#include "app/window.h"

#define QUIET_SECONDS 0.4

static HsWindow *window;
static HsWorkspace *workspace;

static GPollFunc real_poll;
static double woken, longest_stall;
static double woken_work, longest_work; /* the same in processor time, which load does not sway */
static double last_frame;
static int n_frames;   /* of the window */
static int n_pictures; /* of the sphere, which may be drawn on another thread */

static double now(void)
{
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

static double work_done(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void start_timing(void)
{
    woken = now();
    woken_work = work_done(CLOCK_THREAD_CPUTIME_ID);
}

/* A stall is the time from one look at the input to the next, drawing included. */
static int timed_poll(GPollFD *fds, unsigned n_fds, int timeout)
{
    longest_stall = MAX(longest_stall, now() - woken);
    longest_work = MAX(longest_work, work_done(CLOCK_THREAD_CPUTIME_ID) - woken_work);
    const int result = real_poll(fds, n_fds, timeout < 0 ? 10 : MIN(timeout, 10));
    start_timing();
    return result;
}

static void count_frame(void)
{
    n_frames++;
    last_frame = now();
}

static gboolean count_picture(GSignalInvocationHint *hint, unsigned n, const GValue *values,
                              void *data)
{
    n_pictures++;
    return TRUE;
}

static void run_for(double seconds)
{
    for (const double end = now() + seconds; now() < end;)
        g_main_context_iteration(NULL, TRUE);
}

static void come_to_rest(void)
{
    last_frame = now();
    while (hs_workspace_get_busy_worker(workspace) || now() - last_frame < QUIET_SECONDS)
        g_main_context_iteration(NULL, TRUE);
}

static void activate(const char *detailed_action)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    if (!g_action_parse_detailed_name(detailed_action, &name, &target, NULL))
        g_error("%s is no action", detailed_action);
    g_action_group_activate_action(G_ACTION_GROUP(window), name, target);
}

static const HsStep *step(void)
{
    return hs_workspace_get_step(workspace);
}

static void refine_to(int32_t n_triangles)
{
    while (hs_step_mesh(step())->n_triangles < n_triangles) {
        activate("cycle");
        while (hs_worker_is_busy(hs_session_get_worker(hs_workspace_get_session(workspace))))
            g_main_context_iteration(NULL, TRUE);
    }
    come_to_rest();
    printf("\n%d triangles, %d unknowns\n", hs_step_mesh(step())->n_triangles,
           hs_step_dofs(step()));
}

static void measure_frames(void)
{
    const double seconds = 3;
    activate("spin");
    run_for(0.5);
    n_frames = n_pictures = 0;
    longest_stall = 0;
    const double work_before = work_done(CLOCK_PROCESS_CPUTIME_ID);
    run_for(seconds);
    printf("  %-28s %6.1f ms\n", "processor time a frame",
           1000 * (work_done(CLOCK_PROCESS_CPUTIME_ID) - work_before) / n_pictures);
    printf("  %-28s %6.1f a second, the longest %.0f ms\n", "frames while spinning",
           MIN(n_frames, n_pictures) / seconds, 1000 * longest_stall);
    activate("spin");
    come_to_rest();

    n_frames = 0;
    run_for(2);
    printf("  %-28s %6d in 2 s\n", "frames at rest", n_frames);
}

static void drag_xi(void)
{
    for (int hundredths = 40; hundredths <= 70; hundredths += 2) {
        g_autoptr(HsSettings) settings = hs_workspace_copy_settings(workspace);
        settings->xi = hundredths / 100.0;
        hs_session_change(hs_workspace_get_session(workspace), settings, "xi");
        run_for(0.02);
    }
}

static void close_dialogs(void)
{
    g_autoptr(GList) toplevels = gtk_window_list_toplevels();
    for (const GList *link = toplevels; link; link = link->next)
        if (link->data != window)
            gtk_window_close(link->data);
    come_to_rest();
}

static void measure_stalls(void)
{
    static const char *const actions[] = {
        "mark",
        "refine",
        "solve",
        "skip(-1)",
        "skip(1)",
        "field(uint32 5)",
        "field(uint32 6)",
        "field(uint32 0)",
        "look-at::worst",
        "look-at::home",
        "projection(uint32 1)",
        "projection(uint32 2)",
        "projection(uint32 0)",
        "relief",
        "relief",
        "caption",
        "caption",
        "drag ξ",
        "undo",
        "compare",
        "compare",
        "presenting",
        "presenting",
        "export",
        "choose-problem",
    };
    printf("  longest stall, by the clock and in the main thread's processor time:\n");
    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++) {
        start_timing();
        longest_stall = longest_work = 0;
        if (g_str_equal(actions[i], "drag ξ"))
            drag_xi();
        else
            activate(actions[i]);
        come_to_rest();
        printf("  %6.0f ms %6.0f ms  %s\n", 1000 * longest_stall, 1000 * longest_work, actions[i]);
        close_dialogs();
    }
}

static void measure_cancel(void)
{
    HsWorker *worker = hs_session_get_worker(hs_workspace_get_session(workspace));
    g_autoptr(HsSettings) settings = hs_settings_new();
    settings->level = 7;
    double longest = 0;
    for (int i = 1; i <= 10; i++) {
        hs_window_start(window, settings);
        run_for(0.2 * i);
        const double start = now();
        activate("cancel");
        while (hs_worker_is_running(worker))
            g_main_context_iteration(NULL, TRUE);
        longest = MAX(longest, now() - start);
    }
    printf("\nCancel at 65538 unknowns, until the worker has stopped: %.0f ms at worst\n",
           1000 * longest);
}

static void print_peak_memory(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("  %-28s %6ld MB\n", "peak memory", usage.ru_maxrss / 1024);
}

/* The arguments are numbers of triangles, rising. */
int main(int argc, char **argv)
{
    setvbuf(stdout, NULL, _IOLBF, 0);
    g_autoptr(HsApplication) application = hs_application_new();
    if (!g_application_register(G_APPLICATION(application), NULL, NULL))
        return EXIT_FAILURE;
    window = hs_window_new(GTK_APPLICATION(application));
    workspace = hs_window_get_workspace(window);
    g_autoptr(HsSettings) settings = hs_settings_new();
    hs_window_start(window, settings);
    gtk_window_present(GTK_WINDOW(window));

    real_poll = g_main_context_get_poll_func(NULL);
    g_main_context_set_poll_func(NULL, timed_poll);
    g_signal_connect(gtk_widget_get_frame_clock(GTK_WIDGET(window)), "paint", count_frame, NULL);
    g_signal_add_emission_hook(g_signal_lookup("drawn", HS_TYPE_GLOBE_AREA), 0, count_picture, NULL,
                               NULL);
    come_to_rest();
    printf("A window of %d×%d, composed by %s\n", gtk_widget_get_width(GTK_WIDGET(window)),
           gtk_widget_get_height(GTK_WIDGET(window)),
           G_OBJECT_TYPE_NAME(gtk_native_get_renderer(GTK_NATIVE(window))));

    for (int i = 1; i < argc; i++) {
        refine_to((int32_t)g_ascii_strtoll(argv[i], NULL, 10));
        measure_frames();
        measure_stalls();
        print_peak_memory();
    }
    measure_cancel();
    gtk_window_destroy(GTK_WINDOW(window));
    return EXIT_SUCCESS;
}

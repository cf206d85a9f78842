#include "app/export/job.h"

#include "app/common/message.h"

/* Work that is over before the first poll shows no progress at all. */
#define POLL_MILLISECONDS 200

typedef struct {
    HsExportRequest *request;
    char *path;
    GCancellable *cancellable;
    int thousandths; /* atomic, like the phase */
    const char *phase;

    /* The thread touches none of these. */
    HsExportHost host;
    HsExportDone done;
    GApplication *application; /* nullable */
    guint poll;
    AdwToast *toast;
    GtkLabel *label; /* the toast holds these two */
    GtkProgressBar *bar;
} Job;

static bool is_open(const HsExportHost *host)
{
    return gtk_widget_get_realized(GTK_WIDGET(host->window));
}

void hs_export_host_say(const HsExportHost *host, const char *text)
{
    if (!is_open(host) || !host->toasts)
        return;
    g_autofree char *markup = g_markup_escape_text(text, -1);
    AdwToast *toast = adw_toast_new(markup);
    adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
    adw_toast_set_timeout(toast, 4);
    adw_toast_overlay_add_toast(host->toasts, toast);
}

static void complain(const HsExportHost *host, const char *heading, const char *text)
{
    if (!is_open(host))
        return;
    g_autofree char *body = g_utf8_make_valid(text, -1);
    body[0] = g_ascii_toupper(body[0]);
    AdwMessageDialog *dialog = hs_message_new(host->window, heading, body);
    adw_message_dialog_add_response(dialog, "close", "_Close");
    gtk_window_present(GTK_WINDOW(dialog));
}

static void report(const char *phase, double fraction, void *data)
{
    Job *job = data;
    g_atomic_pointer_set(&job->phase, phase);
    g_atomic_int_set(&job->thousandths, (int)(1000 * fraction));
}

static void work(GTask *task, void *source, void *data, GCancellable *cancellable)
{
    Job *job = data;
    const HsProgress progress = {cancellable, report, job};
    GError *error = NULL;
    GdkTexture *picture = NULL;
    if (job->path)
        hs_export_request_write(job->request, job->path, &progress, &error);
    else
        picture = hs_export_request_render(job->request, &progress, &error);
    if (error)
        g_task_return_error(task, error);
    else
        g_task_return_pointer(task, picture, picture ? g_object_unref : NULL);
}

static void show_toast(Job *job)
{
    job->label = g_object_new(GTK_TYPE_LABEL, "width-chars", 18, "xalign", 0.0, NULL);
    job->bar = g_object_new(GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER, NULL);
    GtkWidget *title = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(title), GTK_WIDGET(job->label));
    gtk_box_append(GTK_BOX(title), GTK_WIDGET(job->bar));
    job->toast =
        g_object_new(ADW_TYPE_TOAST, "custom-title", title, "button-label", "_Cancel Export",
                     "timeout", 0, "priority", ADW_TOAST_PRIORITY_HIGH, NULL);
    g_signal_connect_object(job->toast, "button-clicked", G_CALLBACK(g_cancellable_cancel),
                            job->cancellable, G_CONNECT_SWAPPED);
    adw_toast_overlay_add_toast(job->host.toasts, g_object_ref(job->toast));
}

static gboolean show_progress(void *data)
{
    Job *job = data;
    if (!job->host.toasts || !is_open(&job->host))
        return G_SOURCE_CONTINUE;
    if (!job->toast)
        show_toast(job);
    gtk_label_set_text(job->label, g_atomic_pointer_get(&job->phase));
    gtk_progress_bar_set_fraction(job->bar, g_atomic_int_get(&job->thousandths) / 1000.0);
    return G_SOURCE_CONTINUE;
}

static void job_free(Job *job)
{
    if (job->application)
        g_application_release(job->application);
    g_clear_object(&job->application);
    g_clear_object(&job->toast);
    g_clear_object(&job->host.toasts);
    g_object_unref(job->host.window);
    g_object_unref(job->cancellable);
    hs_export_request_free(job->request);
    g_free(job->path);
    g_free(job);
}

/* Libadwaita 1.2 crashes if a toast is dismissed while it is still sliding in. */
#define TOAST_SLIDE_MS 700

static gboolean dismiss_toast(void *toast)
{
    adw_toast_dismiss(toast);
    return G_SOURCE_REMOVE;
}

static void on_finished(GObject *source, GAsyncResult *result, void *data)
{
    Job *job = data;
    g_source_remove(job->poll);
    if (job->toast)
        g_timeout_add_full(G_PRIORITY_DEFAULT, TOAST_SLIDE_MS, dismiss_toast,
                           g_object_ref(job->toast), g_object_unref);

    g_autoptr(GError) error = NULL;
    g_autoptr(GdkTexture) picture = g_task_propagate_pointer(G_TASK(result), &error);
    if (!error)
        job->done(&job->host, job->request, job->path, picture);
    else if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        hs_export_host_say(&job->host, "Export cancelled");
    else
        complain(&job->host, job->path ? "Could Not Export" : "Could Not Copy", error->message);
    job_free(job);
}

void hs_export_job_start(const HsExportHost *host, const HsExportRequest *request, const char *path,
                         HsExportDone done)
{
    Job *job = g_new(Job, 1);
    *job = (Job){
        .request = hs_export_request_copy(request),
        .path = g_strdup(path),
        .cancellable = g_cancellable_new(),
        .phase = "Drawing",
        .done = done,
        .poll = g_timeout_add(POLL_MILLISECONDS, show_progress, job),
    };
    g_set_object(&job->host.window, host->window);
    g_set_object(&job->host.toasts, host->toasts);

    /* The application outlives its window for the moment it takes to remove a half-written file. */
    GtkWindow *top = host->window;
    while (gtk_window_get_transient_for(top))
        top = gtk_window_get_transient_for(top);
    g_signal_connect_object(top, "unrealize", G_CALLBACK(g_cancellable_cancel), job->cancellable,
                            G_CONNECT_SWAPPED);
    if (g_set_object(&job->application, G_APPLICATION(gtk_window_get_application(top))))
        g_application_hold(job->application);

    g_autoptr(GTask) task = g_task_new(NULL, job->cancellable, on_finished, job);
    /* A file that was finished just as Cancel was pressed is still reported as saved. */
    g_task_set_check_cancellable(task, FALSE);
    g_task_set_task_data(task, job, NULL);
    g_task_run_in_thread(task, work);
}

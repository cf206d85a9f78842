/* What the files of the window share. */
#pragma once

#include "app/panels/comparison-panel.h"
#include "app/panels/convergence-panel.h"
#include "app/panels/marking-panel.h"
#include "app/panels/method-panel.h"
#include "app/panels/status-bar.h"
#include "app/panels/step-bar.h"
#include "app/panels/view-panel.h"
#include "app/panels/viewer.h"
#include "app/window.h"

/* What to do once unsaved work has been saved or given up. */
typedef void (*HsSequel)(HsWindow *self);

struct _HsWindow {
    AdwApplicationWindow parent_instance;
    HsWorkspace *workspace;
    HsSession *session; /* the workspace's */
    AdwToast *toast;    /* the last notice; nullable */
    unsigned toast_timer;

    char *path; /* where the run was last opened or saved; nullable */
    GtkFileChooserNative *chooser;
    HsComparison *saving; /* weak: the one that is being saved; NULL for the session's run */
    GMenu *recent;        /* the template's */
    bool closing;         /* once that file is written */
    HsSequel sequel;      /* nullable */
    GtkWindow *editor;    /* the problem dialog, hidden while its problem waits for an answer */
    HsSettings *next_settings;
    char *next_path;

    GSignalGroup *focus_signals; /* of the widget that has the focus */
    unsigned focus_check;
    bool tabbing;             /* whether the keyboard, not the pointer, last chose the focus */
    bool clicked_text;        /* whether the last click was in an entry */
    char *text_before_typing; /* nullable */

    bool crowded;        /* whether the sidebar has made way */
    bool sidebar_wanted; /* whenever there is room for it */
    bool caption_before_presenting;

    AdwFlap *flap;
    AdwWindowTitle *title;
    GtkWidget *header, *charts, *under_plot, *leave_presentation;
    GtkPaned *divider;
    unsigned fit_source;
    HsViewer *viewer;
    HsStepBar *step_bar;
    HsStatusBar *status_bar;
    HsMethodPanel *method_panel;
    HsViewPanel *view_panel;
    HsConvergencePanel *convergence_panel;
    HsMarkingPanel *marking_panel;
    HsComparisonPanel *comparison_panel;
};

/* window.c */
void hs_window_update_title(HsWindow *self);

/* window-actions.c */
void hs_window_init_actions(HsWindow *self);
void hs_window_update_actions(HsWindow *self);

/* window-files.c */
void hs_window_init_files(HsWindow *self);

/* Saves the session's run, also in Compare, and then runs the sequel. */
void hs_window_save(HsWindow *self);

/* The file of what is shown, a run or a study, or NULL; and whether that holds it as it is. */
const char *hs_window_own_path(HsWindow *self);
bool hs_window_is_saved(HsWindow *self);

/* A saved run or study, or else data or a mesh. */
void hs_window_open_file(HsWindow *self, GFile *file);

/* window-memory.c: the style, the size and the recent files, from one start to the next. */
void hs_window_recall(HsWindow *self);
void hs_window_remember(HsWindow *self);
void hs_window_note_recent(HsWindow *self, const char *path);

/* window-asking.c. The sequel runs at once, or when precious work has been saved or given up. */
void hs_window_unless_precious(HsWindow *self, HsSequel sequel);
void hs_window_run_sequel(HsWindow *self);
void hs_window_drop_sequel(HsWindow *self);
gboolean hs_window_on_close_request(HsWindow *self);

/* Asks first, if the present run is precious. */
void hs_window_confirm_start(HsWindow *self, const HsSettings *settings);

/* The problem dialog, which reads the nullable `file`. */
void hs_window_choose_problem(HsWindow *self, GFile *file);

/* window-focus.c */
void hs_window_init_focus(HsWindow *self);
void hs_window_dispose_focus(HsWindow *self);
void hs_window_focus_sphere(HsWindow *self);

/* Takes back what is being typed into an entry. False if none has the focus. */
bool hs_window_cancel_typing(HsWindow *self);

/* window-export.c */
void hs_window_init_export(HsWindow *self);

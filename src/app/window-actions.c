/* The actions that step through the loop and move the camera. */
#include "app/window-private.h"

#include "app/common/theme.h"
#include "app/model/goal.h"
#include "app/model/sources.h"
#include "app/model/variations.h"
#include "problem/gallery.h"

#define KEY_ZOOM 1.6

static HsSession *session_at_rest(HsWindow *self)
{
    hs_player_set_playing(hs_workspace_get_player(self->workspace), false);
    return self->session;
}

static void next(GSimpleAction *action, GVariant *parameter, void *window)
{
    hs_workspace_next(HS_WINDOW(window)->workspace);
}

static void previous(GSimpleAction *action, GVariant *parameter, void *window)
{
    hs_workspace_previous(HS_WINDOW(window)->workspace);
}

static void cycle(GSimpleAction *action, GVariant *parameter, void *window)
{
    hs_session_cycle(session_at_rest(window));
}

static void mark_by_rule(GSimpleAction *action, GVariant *parameter, void *window)
{
    hs_session_mark_by_rule(session_at_rest(window));
}

/* By a number of steps, which may be more than there are. */
static void skip(GSimpleAction *action, GVariant *steps, void *window)
{
    HsWorkspace *workspace = HS_WINDOW(window)->workspace;
    const HsStep *step = hs_workspace_get_step(workspace);
    const int length = hs_run_length(hs_workspace_get_run(workspace));
    if (step)
        hs_workspace_go_to(workspace, hs_step_index(step) +
                                          CLAMP(g_variant_get_int32(steps), -length, length));
}

static void cancel(GSimpleAction *action, GVariant *parameter, void *window)
{
    hs_workspace_cancel(HS_WINDOW(window)->workspace);
}

/* Backs out of one thing at a time. */
static void escape(GSimpleAction *action, GVariant *parameter, void *window)
{
    HsWorkspace *workspace = HS_WINDOW(window)->workspace;
    HsLook *look = hs_workspace_get_look(workspace);
    AdwFlap *flap = HS_WINDOW(window)->flap;
    if (hs_window_cancel_typing(window))
        return;
    if (adw_flap_get_folded(flap) && adw_flap_get_reveal_flap(flap))
        adw_flap_set_reveal_flap(flap, FALSE);
    else if (hs_workspace_get_busy_worker(workspace) ||
             hs_player_is_playing(hs_workspace_get_player(workspace)))
        hs_workspace_cancel(workspace);
    else if (hs_look_get(look)->tool != HS_TOOL_TURN)
        g_object_set(look, "tool", HS_TOOL_TURN, NULL);
    else
        g_object_set(look, "presenting", FALSE, NULL);
}

static void travel(HsWindow *self, void (*undo_or_redo)(HsSession *))
{
    undo_or_redo(session_at_rest(self));
    if (!hs_sources_selected(self->workspace))
        hs_sources_put_down_tool(self->workspace);
}

static void undo(GSimpleAction *action, GVariant *parameter, void *window)
{
    travel(window, hs_session_undo);
}

static void redo(GSimpleAction *action, GVariant *parameter, void *window)
{
    travel(window, hs_session_redo);
}

static void reset(GSimpleAction *action, GVariant *parameter, void *window)
{
    g_autoptr(HsSettings) settings = hs_workspace_copy_settings(HS_WINDOW(window)->workspace);
    hs_window_confirm_start(window, settings);
}

static void example(GSimpleAction *action, GVariant *name, void *window)
{
    HsWorkspace *workspace = HS_WINDOW(window)->workspace;
    g_autoptr(HsSettings) settings = hs_workspace_copy_settings(workspace);
    g_autoptr(GError) error = NULL;
    hs_goal_give_up(settings);
    if (hs_gallery_load(g_variant_get_string(name, NULL), &settings->problem, &error))
        hs_window_confirm_start(window, settings);
    else
        hs_workspace_notify_user(workspace, error->message);
}

static void choose_problem(GSimpleAction *action, GVariant *parameter, void *window)
{
    hs_window_choose_problem(window, NULL);
}

static void set_playing(GSimpleAction *action, GVariant *state, void *window)
{
    hs_player_set_playing(hs_workspace_get_player(HS_WINDOW(window)->workspace),
                          g_variant_get_boolean(state));
}

static void set_comparing(GSimpleAction *action, GVariant *state, void *window)
{
    HsWindow *self = window;
    const HsSettings *settings = hs_session_get_settings(self->session);
    if (!g_variant_get_boolean(state)) {
        hs_workspace_end_comparison(self->workspace);
    } else if (settings) {
        g_autofree char *variation =
            hs_variations_usual(settings->degree > 1 ? "degree" : "refine", settings);
        hs_workspace_compare(self->workspace, variation);
    }
}

static void add_own_run(GSimpleAction *action, GVariant *parameter, void *window)
{
    hs_workspace_add_own_run(HS_WINDOW(window)->workspace);
}

static void remove_added_runs(GSimpleAction *action, GVariant *parameter, void *window)
{
    hs_comparison_remove_added(hs_workspace_get_comparison(HS_WINDOW(window)->workspace));
}

static void set_plot_alone(GSimpleAction *action, GVariant *state, void *window)
{
    HsWindow *self = window;
    g_simple_action_set_state(action, state);
    gtk_widget_set_visible(self->charts, TRUE);
    hs_theme_set_class(self->charts, "alone", g_variant_get_boolean(state));
    gtk_widget_set_visible(GTK_WIDGET(self->viewer), !g_variant_get_boolean(state));
    gtk_widget_set_visible(self->under_plot, !g_variant_get_boolean(state));
}

static void look_at(GSimpleAction *action, GVariant *parameter, void *window)
{
    static const char *const presets[] = {"home", "north", "south", "equator"};
    HsCanvas *canvas = hs_viewer_get_canvas(HS_WINDOW(window)->viewer);
    const char *place = g_variant_get_string(parameter, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(presets); i++)
        if (g_str_equal(place, presets[i]))
            hs_canvas_go_to_preset(canvas, i);
    if (g_str_equal(place, "worst"))
        hs_canvas_go_to_worst(canvas);
}

static void zoom(GSimpleAction *action, GVariant *direction, void *window)
{
    hs_canvas_zoom(hs_viewer_get_canvas(HS_WINDOW(window)->viewer),
                   g_variant_get_int32(direction) > 0 ? KEY_ZOOM : 1 / KEY_ZOOM);
}

/* The window computes η and θ for every step, and any other estimator only where it drives. */
static bool is_of_another_strategy(HsFieldKind field, const HsStep *step)
{
    HsEstimatorId id;
    return hs_field_comes_with_estimator(field, &id) && id > HS_ESTIMATOR_HIERARCHICAL &&
           !(step && hs_step_indicators_of(step, id));
}

static void shift_field(GSimpleAction *action, GVariant *direction, void *window)
{
    HsLook *look = hs_workspace_get_look(HS_WINDOW(window)->workspace);
    const HsStep *step = hs_workspace_get_step(HS_WINDOW(window)->workspace);
    const unsigned shift = g_variant_get_int32(direction) > 0 ? 1 : HS_N_FIELDS - 1;
    HsFieldKind field = hs_look_get(look)->view.field;
    do
        field = (field + shift) % HS_N_FIELDS;
    while (is_of_another_strategy(field, step));
    g_object_set(look, "field", field, NULL);
}

static void add_property_action(HsWindow *self, const char *name, void *object,
                                const char *property)
{
    g_autoptr(GPropertyAction) action = g_property_action_new(name, object, property);
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
}

void hs_window_init_actions(HsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "solve", .activate = next},
        {.name = "mark", .activate = next},
        {.name = "refine", .activate = next},
        {.name = "next", .activate = next},
        {.name = "previous", .activate = previous},
        {.name = "cycle", .activate = cycle},
        {.name = "mark-by-rule", .activate = mark_by_rule},
        {.name = "skip", .activate = skip, .parameter_type = "i"},
        {.name = "play", .state = "false", .change_state = set_playing},
        {.name = "compare", .state = "false", .change_state = set_comparing},
        {.name = "add-own-run", .activate = add_own_run},
        {.name = "remove-added-runs", .activate = remove_added_runs},
        {.name = "plot-alone", .state = "false", .change_state = set_plot_alone},
        {.name = "cancel", .activate = cancel},
        {.name = "escape", .activate = escape},
        {.name = "undo", .activate = undo},
        {.name = "redo", .activate = redo},
        {.name = "reset", .activate = reset},
        {.name = "example", .activate = example, .parameter_type = "s"},
        {.name = "choose-problem", .activate = choose_problem},
        {.name = "look-at", .activate = look_at, .parameter_type = "s"},
        {.name = "zoom", .activate = zoom, .parameter_type = "i"},
        {.name = "shift-field", .activate = shift_field, .parameter_type = "i"},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);

    static const char *const of_look[] = {
        "field", "projection", "range-locked", "relief",     "shading",          "edges",
        "marks", "cuts",       "graticule",    "coastlines", "sources",          "domain-points",
        "tool",  "spin",       "caption",      "presenting", "parameter-sphere",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(of_look); i++)
        add_property_action(self, of_look[i], hs_workspace_get_look(self->workspace), of_look[i]);
    add_property_action(self, "sidebar", self->flap, "reveal-flap");
    add_property_action(self, "charts", self->charts, "visible");
}

static GSimpleAction *action_named(HsWindow *self, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name));
}

static void enable(HsWindow *self, const char *name, bool enabled)
{
    g_simple_action_set_enabled(action_named(self, name), enabled);
}

void hs_window_update_actions(HsWindow *self)
{
    const bool comparing = hs_workspace_get_comparison(self->workspace) != NULL;
    const bool playing = hs_player_is_playing(hs_workspace_get_player(self->workspace));
    const bool stepping = hs_session_get_step(self->session) && !comparing;
    const HsStage stage = hs_session_get_next_stage(self->session);
    enable(self, "solve", stepping && stage == HS_STAGE_SOLVED);
    enable(self, "mark", stepping && stage == HS_STAGE_MARKED);
    enable(self, "refine", stepping && stage == HS_STAGE_MESHED);
    enable(self, "cycle", stepping);
    enable(self, "play", stepping);
    enable(self, "add-own-run", comparing);
    enable(self, "add-saved-run", comparing);
    enable(self, "remove-added-runs", comparing);
    enable(self, "undo", hs_session_can_undo(self->session));
    enable(self, "redo", hs_session_can_redo(self->session));
    g_simple_action_set_state(action_named(self, "play"), g_variant_new_boolean(playing));
    g_simple_action_set_state(action_named(self, "compare"), g_variant_new_boolean(comparing));

    static const char *const need_a_step[] = {"save",         "save-as",      "export",
                                              "save-picture", "copy-picture", "copy-command"};
    for (size_t i = 0; i < G_N_ELEMENTS(need_a_step); i++)
        enable(self, need_a_step[i], hs_workspace_get_step(self->workspace) != NULL);
}

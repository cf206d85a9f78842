#include "app/canvas/canvas-private.h"

#include "app/common/theme.h"
#include "render/words/wording.h"

/* The new edges grow during the first part of this time, and keep their colours for the rest. */
#define GROWTH_MS 800
#define GROWING_PART 0.5

#define MORPH_MS 900

/* Around the spheres of a comparison: between them, and above for the floating controls. */
#define MARGIN 8
#define HEADROOM 44

G_DEFINE_FINAL_TYPE(HsCanvas, hs_canvas, GTK_TYPE_WIDGET)

static unsigned changed_signal;

/* Layout */

/* Puts the spheres in rows of `columns`, and returns how large they come out. */
static double arrange(HsCanvas *self, int columns)
{
    const int width = gtk_widget_get_width(GTK_WIDGET(self));
    const int headroom = self->n_spheres > 1 ? HEADROOM : 0;
    const int height = gtk_widget_get_height(GTK_WIDGET(self)) - headroom;
    const int rows = (self->n_spheres + columns - 1) / columns;
    const int title = hs_canvas_title_height(self);
    const int gap = self->n_spheres > 1 ? MARGIN : 0;
    HsCamera camera = hs_look_get(self->look)->view.camera;
    camera.zoom = 1;

    const int w = MAX(width / columns - gap, 1);
    int h = MAX(height / rows - title - gap, 1);
    if (self->n_spheres > 1)
        h = MIN(h, camera.projection == HS_PROJECTION_GLOBE ? w : MAX(w * 11 / 20, 1));
    else if (camera.projection == HS_PROJECTION_POLES) /* side by side, with names below */
        h = MAX(MIN(h - 2 * HEADROOM, w * 11 / 20), 1);
    const int top = headroom + (height - rows * (h + title + gap)) / 2;
    for (int i = 0; i < self->n_spheres; i++) {
        const int row = i / columns;
        const int in_row = MIN(columns, self->n_spheres - row * columns);
        const int left = (width - in_row * (w + gap) + gap) / 2;
        self->spheres[i].place = (GdkRectangle){left + i % columns * (w + gap),
                                                top + row * (h + title + gap) + title, w, h};
    }
    return hs_camera_scale(&camera, w, h);
}

static void lay_out(HsCanvas *self)
{
    int best = self->n_spheres;
    double largest = 1.15 * arrange(self, best); /* one row reads best, so it has a head start */
    for (int columns = self->n_spheres - 1; columns >= 1; columns--) {
        const int rows = (self->n_spheres + columns - 1) / columns;
        const double size = arrange(self, columns);
        if (size > largest && rows * (columns - 1) < self->n_spheres) { /* evenly filled */
            largest = size;
            best = columns;
        }
    }
    arrange(self, best);
}

int hs_canvas_sphere_at(HsCanvas *self, double *x, double *y)
{
    int nearest = 0;
    double least = INFINITY;
    for (int i = 0; i < self->n_spheres; i++) {
        const GdkRectangle place = self->spheres[i].place;
        const double distance =
            hypot(*x - place.x - place.width / 2.0, *y - place.y - place.height / 2.0);
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    *x -= self->spheres[nearest].place.x;
    *y -= self->spheres[nearest].place.y;
    return nearest;
}

/* Drawing */

HsPicture hs_canvas_picture(HsCanvas *self, int sphere)
{
    const HsShownSphere *shown = &self->spheres[sphere];
    const HsLookState *look = hs_look_get(self->look);
    const bool growing = adw_animation_get_state(self->growth) == ADW_ANIMATION_PLAYING;
    const double time = growing ? adw_animation_get_value(self->growth) : 1;

    HsPicture picture = hs_picture_new(shown->scene, &look->view);
    picture.view.cuts |= growing || shown->stage == HS_STAGE_MESHED;
    picture.view.sources &= hs_canvas_tool(self) != HS_TOOL_SOURCES;
    picture.scale = self->scale;
    picture.theme = hs_theme_is_dark() ? HS_THEME_DARK : HS_THEME_LIGHT;
    picture.marks = shown->stage == HS_STAGE_MARKED ? hs_step_marks(shown->step) : NULL;
    picture.hover = sphere == self->hover_sphere && !growing ? self->hover : -1;
    picture.growth = adw_easing_ease(ADW_EASE_OUT_QUAD, MIN(time / GROWING_PART, 1));
    picture.line_width = look->presenting ? 1.5 : 1;
    picture.morph = adw_animation_get_value(self->morph);
    picture.draft = growing || adw_animation_get_state(self->morph) == ADW_ANIMATION_PLAYING ||
                    self->rest_timer != 0;
    return picture;
}

void hs_canvas_redraw(HsCanvas *self)
{
    HsViewport viewports[HS_MAX_RUNS];
    int n = 0;
    lay_out(self);
    for (int i = 0; i < self->n_spheres; i++)
        if (self->spheres[i].scene)
            viewports[n++] = (HsViewport){hs_canvas_picture(self, i), self->spheres[i].step,
                                          self->spheres[i].place};
    hs_globe_area_show(self->area, n, viewports);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void rescale(HsCanvas *self)
{
    const HsScene *scenes[HS_MAX_RUNS];
    for (int i = 0; i < self->n_spheres; i++)
        scenes[i] = self->spheres[i].scene;
    self->scale = hs_scale_new(&hs_look_get(self->look)->view, self->n_spheres, scenes);
    hs_look_set_drawn_scale(self->look, &self->scale);
}

static void hs_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    HsCanvas *self = HS_CANVAS(widget);
    gtk_widget_snapshot_child(widget, GTK_WIDGET(self->area), snapshot);
    hs_canvas_labels_snapshot(self, snapshot);
    hs_canvas_tool_snapshot(self, snapshot);
}

static void hs_canvas_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    HsCanvas *self = HS_CANVAS(widget);
    GtkWidget *area = GTK_WIDGET(self->area);
    const bool resized =
        gtk_widget_get_width(area) != width || gtk_widget_get_height(area) != height;
    gtk_widget_measure(area, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
    gtk_widget_allocate(area, width, height, baseline, NULL);
    if (resized)
        hs_canvas_redraw(self);
}

/* The pointer */

bool hs_canvas_pick(HsCanvas *self, int sphere, double x, double y, HsPick *pick)
{
    const GdkRectangle place = self->spheres[sphere].place;
    if (!self->spheres[sphere].scene || x < 0 || y < 0 || x > place.width || y > place.height)
        return false;
    const HsPicture picture = hs_canvas_picture(self, sphere);
    return hs_picture_pick(&picture, place.width, place.height, x, y, pick);
}

double hs_canvas_radius_at(HsCanvas *self, int sphere, double x, double y)
{
    const GdkRectangle place = self->spheres[sphere].place;
    if (!self->spheres[sphere].scene)
        return 1;
    const HsPicture picture = hs_canvas_picture(self, sphere);
    return hs_picture_radius_at(&picture, place.width, place.height, x, y);
}

void hs_canvas_update_hover(HsCanvas *self)
{
    double x = self->pointer_x, y = self->pointer_y;
    const int sphere = hs_canvas_sphere_at(self, &x, &y);
    HsPick pick;
    const bool hit =
        self->has_pointer && !self->rest_timer && hs_canvas_pick(self, sphere, x, y, &pick);
    const HsTriangleId hover = hit ? pick.triangle : -1;
    if (hover != self->hover || (hit && sphere != self->hover_sphere)) {
        self->hover = hover;
        self->hover_sphere = sphere;
        hs_canvas_redraw(self);
    }
    if (hit || self->readout) {
        g_free(self->readout);
        self->readout = hit ? hs_wording_readout(self->spheres[sphere].scene, &pick) : NULL;
        g_signal_emit(self, changed_signal, 0);
    }
}

/* Following the workspace */

static void sphere_clear(HsShownSphere *sphere)
{
    g_clear_pointer(&sphere->scene, hs_scene_unref);
    g_clear_pointer(&sphere->step, hs_step_unref);
}

/* Before the solve there is only the mesh to see, unless the field needs no solution. */
static HsFieldKind field_at(HsFieldKind field, HsStage stage)
{
    const bool is_given = field == HS_FIELD_EXACT || field == HS_FIELD_QUASI_ERROR ||
                          field == HS_FIELD_RHS || field == HS_FIELD_SIZE;
    return stage == HS_STAGE_MESHED && !is_given ? HS_FIELD_MESH : field;
}

static void animate_change(HsCanvas *self, const HsStep *before, const HsStep *after)
{
    if (before && hs_step_mesh(before) == hs_step_mesh(after))
        return;
    const bool refined =
        self->n_spheres == 1 && before && hs_step_index(after) == hs_step_index(before) + 1;
    if (refined)
        adw_animation_play(self->growth);
    else
        adw_animation_skip(self->growth);
}

/* Shows the step if its scene is ready, and tells whether it is. */
static bool try_to_show(HsCanvas *self, HsShownSphere *sphere, const HsStep *step, bool *changed)
{
    const HsView *view = &hs_look_get(self->look)->view;
    const HsStage stage = hs_workspace_get_stage(self->workspace);
    const char *excuse = NULL;
    const HsScene *scene = hs_scene_cache_get(hs_workspace_get_scenes(self->workspace), step,
                                              field_at(view->field, stage), view->radius, &excuse);
    if (!scene && !excuse)
        return false;
    if (scene == sphere->scene && step == sphere->step && stage == sphere->stage)
        return true;

    HsShownSphere before = *sphere;
    *sphere =
        (HsShownSphere){scene ? hs_scene_ref(scene) : NULL, hs_step_ref(step), stage, before.place};
    self->hover = -1;
    animate_change(self, before.step, step);
    sphere_clear(&before);
    g_free(self->excuse);
    self->excuse = g_strdup(excuse);
    *changed = true;
    return true;
}

/* Tells whether any sphere is different now. */
static bool catch_up(HsCanvas *self)
{
    HsComparison *comparison = hs_workspace_get_comparison(self->workspace);
    const HsStudy *study = comparison ? hs_comparison_get_study(comparison) : NULL;
    const int n_spheres = study ? hs_study_length(study) : 1;
    bool changed = n_spheres != self->n_spheres;
    for (int i = 0; changed && i < self->n_spheres; i++)
        sphere_clear(&self->spheres[i]);
    self->n_spheres = n_spheres;
    hs_scene_cache_keep(hs_workspace_get_scenes(self->workspace), n_spheres);

    for (int i = 0; i < n_spheres; i++) {
        const HsStep *step =
            study ? hs_study_matched(study, i) : hs_workspace_get_step(self->workspace);
        changed |= !step && self->spheres[i].step;
        if (!step)
            sphere_clear(&self->spheres[i]);
        if (step && !try_to_show(self, &self->spheres[i], step, &changed))
            return changed;
    }
    hs_worker_cancel(hs_scene_cache_get_worker(hs_workspace_get_scenes(self->workspace)));
    return changed;
}

static void refresh(HsCanvas *self)
{
    static const char *const cursors[] = {"grab", "crosshair", "pointer", "crosshair", "pointer"};
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), cursors[hs_canvas_tool(self)]);
    rescale(self);
    hs_canvas_redraw(self);
    hs_canvas_update_hover(self);
    g_signal_emit(self, changed_signal, 0);
}

static void on_workspace_changed(HsCanvas *self)
{
    if (catch_up(self))
        refresh(self);
    else if (hs_canvas_tool(self) == HS_TOOL_SOURCES)
        gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void update_morph(HsCanvas *self)
{
    AdwTimedAnimation *morph = ADW_TIMED_ANIMATION(self->morph);
    const double goal = hs_look_get(self->look)->view.parameter_sphere;
    if (goal == adw_timed_animation_get_value_to(morph))
        return;
    adw_timed_animation_set_value_from(morph, adw_animation_get_value(self->morph));
    adw_timed_animation_set_value_to(morph, goal);
    adw_animation_play(self->morph);
}

static void on_look_changed(HsCanvas *self)
{
    update_morph(self);
    hs_canvas_update_spin(self);
    catch_up(self);
    refresh(self);
}

void hs_canvas_bind(HsCanvas *self, HsWorkspace *workspace)
{
    self->workspace = g_object_ref(workspace);
    self->look = hs_workspace_get_look(workspace);
    hs_signal_listen(workspace, "changed", on_workspace_changed, self);
    hs_signal_listen(self->look, "notify", on_look_changed, self);
    hs_signal_listen(self->area, "changed", refresh, self);
    hs_signal_listen(self, "notify::scale-factor", refresh, self);
    hs_signal_listen(adw_style_manager_get_default(), "notify::dark", refresh, self);
    on_look_changed(self);
}

HsView hs_canvas_get_shown_view(HsCanvas *self)
{
    const HsStage stage = hs_workspace_get_stage(self->workspace);
    HsView view = hs_look_get(self->look)->view;
    view.field = self->excuse ? HS_FIELD_MESH : field_at(view.field, stage);
    view.marks &= stage == HS_STAGE_MARKED;
    view.cuts |= stage == HS_STAGE_MESHED;
    return view;
}

const HsScale *hs_canvas_get_scale(HsCanvas *self)
{
    return &self->scale;
}

const char *hs_canvas_get_label(HsCanvas *self)
{
    return self->spheres[0].scene ? hs_scene_label(self->spheres[0].scene) : "";
}

const char *hs_canvas_get_readout(HsCanvas *self)
{
    return self->readout;
}

const char *hs_canvas_get_excuse(HsCanvas *self)
{
    return self->excuse;
}

const char *hs_canvas_get_gl_failure(HsCanvas *self)
{
    return hs_globe_area_get_gl_failure(self->area);
}

static void on_animated(double value, void *user_data)
{
    hs_canvas_redraw(user_data);
}

static void hs_canvas_dispose(GObject *object)
{
    HsCanvas *self = HS_CANVAS(object);
    g_clear_object(&self->flight);
    g_clear_object(&self->growth);
    g_clear_object(&self->morph);
    g_clear_handle_id(&self->rest_timer, g_source_remove);
    if (self->area)
        gtk_widget_unparent(GTK_WIDGET(g_steal_pointer(&self->area)));
    for (int i = 0; i < HS_MAX_RUNS; i++)
        sphere_clear(&self->spheres[i]);
    g_clear_pointer(&self->excuse, g_free);
    g_clear_pointer(&self->readout, g_free);
    g_clear_pointer(&self->stroke, g_array_unref);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(hs_canvas_parent_class)->dispose(object);
}

static void hs_canvas_class_init(HsCanvasClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = hs_canvas_dispose;
    widget_class->snapshot = hs_canvas_snapshot;
    widget_class->size_allocate = hs_canvas_size_allocate;
    gtk_widget_class_set_css_name(widget_class, "canvas");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    changed_signal = hs_signal_new_changed(klass);
}

static void hs_canvas_init(HsCanvas *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->n_spheres = 1;
    self->hover = -1;
    self->scale.empty = true;
    self->stroke = g_array_new(FALSE, FALSE, sizeof(HsVec3));
    self->area = g_object_new(HS_TYPE_GLOBE_AREA, NULL);
    gtk_widget_set_parent(GTK_WIDGET(self->area), widget);
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);

    self->growth = adw_timed_animation_new(
        widget, 0, 1, GROWTH_MS, adw_callback_animation_target_new(on_animated, self, NULL));
    adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->growth), ADW_LINEAR);
    self->morph = adw_timed_animation_new(
        widget, 0, 0, MORPH_MS, adw_callback_animation_target_new(on_animated, self, NULL));
    adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->morph), ADW_EASE_IN_OUT_CUBIC);
    hs_signal_listen(self->morph, "done", hs_canvas_redraw, self);
    hs_canvas_init_camera(self);
    hs_canvas_init_input(self);
}

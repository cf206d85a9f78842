#include "app/model/look.h"

struct _HsLook {
    GObject parent_instance;
    HsLookState state;
    HsScale drawn;
    HsView unlocked; /* the view from before locking settled its automatic choices */
};

G_DEFINE_FINAL_TYPE(HsLook, hs_look, G_TYPE_OBJECT)

typedef enum {
    SWITCH,
    CHOICE,
    NUMBER
} Kind;

typedef struct {
    const char *name;
    size_t offset;
    Kind kind;
    double origin; /* a number is stored plus this */
} Property;

#define AT(member) offsetof(HsLookState, member)

static const Property properties[] = {
    {"field", AT(view.field), CHOICE, 0},
    {"altitude", AT(view.radius), NUMBER, 1},
    {"projection", AT(view.camera.projection), CHOICE, 0},
    {"colour-map", AT(view.colour_map), CHOICE, 0},
    {"scale", AT(view.scale), CHOICE, 0},
    {"range-locked", AT(view.range_locked), SWITCH, 0},
    {"low", AT(view.low), NUMBER, 0},
    {"high", AT(view.high), NUMBER, 0},
    {"contours", AT(view.contours), CHOICE, 0},
    {"parameter-sphere", AT(view.parameter_sphere), SWITCH, 0},
    {"relief", AT(view.relief), SWITCH, 0},
    {"shading", AT(view.shading), SWITCH, 0},
    {"edges", AT(view.edges), SWITCH, 0},
    {"marks", AT(view.marks), SWITCH, 0},
    {"cuts", AT(view.cuts), SWITCH, 0},
    {"graticule", AT(view.graticule), SWITCH, 0},
    {"coastlines", AT(view.coastlines), SWITCH, 0},
    {"sources", AT(view.sources), SWITCH, 0},
    {"domain-points", AT(view.domain_points), SWITCH, 0},
    {"tool", AT(tool), CHOICE, 0},
    {"source", AT(source), CHOICE, 0},
    {"spin", AT(spin), SWITCH, 0},
    {"caption", AT(caption), SWITCH, 0},
    {"presenting", AT(presenting), SWITCH, 0},
};

static GParamSpec *specs[G_N_ELEMENTS(properties)];

static double stored(const HsLookState *state, const Property *property)
{
    const void *place = (const char *)state + property->offset;
    if (property->kind == SWITCH)
        return *(const bool *)place;
    return property->kind == CHOICE ? *(const unsigned *)place : *(const double *)place;
}

static void change_state(HsLook *self, const HsLookState *state)
{
    const HsLookState before = self->state;
    self->state = *state;
    for (size_t i = 0; i < G_N_ELEMENTS(properties); i++)
        if (stored(&before, &properties[i]) != stored(state, &properties[i]))
            g_object_notify_by_pspec(G_OBJECT(self), specs[i]);
}

/* What follows from one property's having changed. */
static void settle(HsLook *self, HsView *view)
{
    const HsView *before = &self->state.view;
    if (view->field != before->field || (self->drawn.empty && !before->range_locked))
        view->range_locked = false;
    if (view->range_locked && !before->range_locked) {
        self->unlocked = *before;
        hs_scale_lock(&self->drawn, view);
    } else if (!view->range_locked && before->range_locked) {
        view->scale = self->unlocked.scale;
        view->colour_map = self->unlocked.colour_map;
        view->threshold = 0;
    }
    if (view->camera.projection != before->camera.projection)
        hs_camera_preset(&view->camera, view->camera.projection == HS_PROJECTION_MAP
                                            ? HS_PRESET_EQUATOR
                                            : HS_PRESET_HOME);
}

static void hs_look_set_property(GObject *object, unsigned id, const GValue *value,
                                 GParamSpec *spec)
{
    HsLook *self = HS_LOOK(object);
    const Property *property = &properties[id - 1];
    HsLookState state = self->state;
    void *place = (char *)&state + property->offset;
    if (property->kind == SWITCH)
        *(bool *)place = g_value_get_boolean(value);
    else if (property->kind == CHOICE)
        *(unsigned *)place = g_value_get_uint(value);
    else
        *(double *)place = g_value_get_double(value) + property->origin;
    settle(self, &state.view);
    change_state(self, &state);
}

static void hs_look_get_property(GObject *object, unsigned id, GValue *value, GParamSpec *spec)
{
    const Property *property = &properties[id - 1];
    const double number = stored(&HS_LOOK(object)->state, property);
    if (property->kind == SWITCH)
        g_value_set_boolean(value, number != 0);
    else if (property->kind == CHOICE)
        g_value_set_uint(value, (unsigned)number);
    else
        g_value_set_double(value, number - property->origin);
}

static GParamSpec *spec_for(const Property *property)
{
    const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;
    if (property->kind == SWITCH)
        return g_param_spec_boolean(property->name, NULL, NULL, FALSE, flags);
    if (property->kind == CHOICE)
        return g_param_spec_uint(property->name, NULL, NULL, 0, G_MAXUINT, 0, flags);
    return g_param_spec_double(property->name, NULL, NULL, -G_MAXDOUBLE, G_MAXDOUBLE, 0, flags);
}

static void hs_look_class_init(HsLookClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    object_class->get_property = hs_look_get_property;
    object_class->set_property = hs_look_set_property;
    for (unsigned i = 0; i < G_N_ELEMENTS(properties); i++) {
        specs[i] = spec_for(&properties[i]);
        g_object_class_install_property(object_class, i + 1, specs[i]);
    }
}

static void hs_look_init(HsLook *self)
{
    self->state.view = self->unlocked = hs_view_default();
    self->drawn.empty = true;
}

HsLook *hs_look_new(void)
{
    return g_object_new(HS_TYPE_LOOK, NULL);
}

const HsLookState *hs_look_get(HsLook *self)
{
    return &self->state;
}

void hs_look_set_view(HsLook *self, const HsView *view)
{
    HsLookState state = self->state;
    state.view = *view;
    self->unlocked = hs_view_default();
    change_state(self, &state);
    g_object_notify(G_OBJECT(self), "projection"); /* on behalf of the whole camera */
}

void hs_look_set_camera(HsLook *self, const HsCamera *camera)
{
    HsLookState state = self->state;
    state.view.camera = *camera;
    change_state(self, &state);
}

void hs_look_set_drawn_scale(HsLook *self, const HsScale *scale)
{
    self->drawn = *scale;
}

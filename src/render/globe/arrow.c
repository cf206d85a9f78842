#include "render/globe/arrow.h"

#include "render/globe/pen.h"

/* Draws in half lengths about (x, y), the first axis along the arrow. */
typedef struct {
    HsTessellator *tess;
    double x, y, cosine, sine, size;
} Frame;

static void line(const Frame *frame, double u0, double v0, double u1, double v1, double weight)
{
    const double along[2] = {u0, u1}, across[2] = {v0, v1};
    HsNode ends[2];
    for (int i = 0; i < 2; i++)
        ends[i] = (HsNode){
            .x = frame->x + frame->size * (along[i] * frame->cosine - across[i] * frame->sine),
            .y = frame->y - frame->size * (along[i] * frame->sine + across[i] * frame->cosine),
            .depth = (float)HS_IN_FRONT};
    const HsPen pen = {frame->tess->palette->rim, weight * frame->tess->line, .round = true};
    hs_pen_stroke(frame->tess, &pen, &ends[0], &ends[1], 0);
}

static void draw_end_on(const Frame *frame, bool coming)
{
    const int n = 32;
    for (int i = 0; i < n; i++) {
        const double from = 2 * G_PI * i / n, to = 2 * G_PI * (i + 1) / n;
        line(frame, cos(from) / 2, sin(from) / 2, cos(to) / 2, sin(to) / 2, HS_ARROW_RING_WIDTH);
    }
    const double reach = coming ? 0 : HS_ARROW_CROSS;
    for (int side = -1; side <= 1; side += 2)
        line(frame, -reach, -side * reach, reach, side * reach,
             coming ? HS_ARROW_DOT : HS_ARROW_RING_WIDTH);
}

void hs_arrow_trace(HsTessellator *tess)
{
    const HsProblemSpec *problem = &hs_step_settings(tess->scene->step)->problem;
    if (problem->kind != HS_PROBLEM_FLOW)
        return;
    const HsProjection *projection = tess->projection;
    const HsBox box = projection->box;
    double across, down;
    hs_projection_outline(projection, &across, &down);
    const double unit = fmin(down, fmin(box.right - box.left, box.bottom - box.top) / 2);
    Frame frame = {tess, fmax(projection->x - across, box.left) + HS_ARROW_INSET * unit,
                   fmin(projection->y + down, box.bottom) - HS_ARROW_INSET * unit, .cosine = 1,
                   .size = HS_ARROW_HALF_LENGTH * unit};
    const HsVec3 stream = hs_vec3_normalize(problem->flow);
    const double right = hs_vec3_dot(stream, projection->right);
    const double up = hs_vec3_dot(stream, projection->up), slant = hypot(right, up);
    tess->pass++;
    if (slant < HS_ARROW_LEAST_SLANT) {
        draw_end_on(&frame, hs_vec3_dot(stream, projection->out) > 0);
        return;
    }
    frame.cosine = right / slant;
    frame.sine = up / slant;
    const double tip = fmax(slant, 0.5);
    line(&frame, -tip, 0, tip, 0, HS_ARROW_WIDTH);
    const double barb[2] = {HS_ARROW_BARB};
    for (int side = -1; side <= 1; side += 2)
        line(&frame, tip, 0, tip + barb[0], side * barb[1], HS_ARROW_WIDTH);
}

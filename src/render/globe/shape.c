#include "render/globe/shape.h"

#include "mesh/triangle.h"

HsShape hs_shape_of(const HsPicture *picture)
{
    const HsMesh *mesh = hs_step_mesh(hs_scene_step(picture->scene));
    if (!mesh->body || picture->morph >= 1 || picture->view.camera.projection == HS_PROJECTION_MAP)
        return (HsShape){mesh, NULL, 1, 0};
    return (HsShape){mesh, mesh->body, picture->morph, (1 - picture->morph) / mesh->body->largest};
}

double hs_shape_radius(const HsShape *shape, HsTriangleId triangle, HsVec3 direction,
                       HsVec3 *normal)
{
    const HsBody *body = shape->body;
    double rho = 1;
    HsVec3 own = direction;
    if (body && body->faces && triangle != HS_ANY_TRIANGLE) {
        HsVec3 corners[3];
        hs_mesh_carried_corners(shape->mesh, triangle, corners);
        own = hs_triangle_flat_normal(corners);
        rho = hs_vec3_dot(own, corners[0]) / hs_vec3_dot(own, direction);
    } else if (body) {
        body->kind->evaluate(body, 1, &direction, &rho, normal ? &own : NULL);
    }
    /* Along r x − ∇r, where ρ x − ∇ρ is ρ n / (n·x). */
    if (normal)
        *normal = hs_vec3_normalize(
            hs_vec3_add_scaled(hs_vec3_scale(direction, shape->base),
                               shape->scale * rho / hs_vec3_dot(own, direction), own));
    return shape->base + shape->scale * rho;
}

void hs_shape_corners(const HsShape *shape, HsTriangleId triangle, HsVec3 corners[3])
{
    hs_mesh_corners(shape->mesh, triangle, corners);
    for (int i = 0; shape->body && i < 3; i++)
        corners[i] = hs_vec3_scale(
            corners[i],
            shape->base + shape->scale * shape->mesh->radii[shape->mesh->triangles[triangle][i]]);
}

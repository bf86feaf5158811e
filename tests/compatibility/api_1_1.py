"""A program written for Rastrum 1.1.0 that uses every public class, function, keyword and attribute
of its Python package. It is never edited: every later release must pass it.

It writes files into the working directory.
"""
import contextlib
import os
import pickle
import warnings
from pathlib import Path

import numpy as np
import rastrum
from rastrum import Camera, Light, Material, Mesh, Scene, Shape, Texture

DATA = Path(__file__).parent / "pictures_1_1" / "data"
SIZE = (32, 32)
FRONT = Camera(eye=(0, 0, 4), intrinsics=(32, 32, 16, 16))  # 8 pixels are one unit at z = 0
CORNERS = [[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]]
UVS = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
QUAD = [[0, 1, 2, 3]]
UNLIT = Material(shading="unlit")


@contextlib.contextmanager
def raises(*kinds):
    try:
        yield
    except Exception as error:
        assert all(isinstance(error, kind) for kind in kinds), repr(error)
    else:
        raise AssertionError(f"no {kinds[0].__name__}")


def near(actual, expected, within=1e-3):
    np.testing.assert_allclose(np.asarray(actual, float), expected, rtol=0, atol=within)


def moved(x, y, z):
    matrix = np.eye(4)
    matrix[:3, 3] = x, y, z
    return matrix


def draw(what, camera=FRONT, **options):
    return what.render(SIZE, camera, **{"background": (0, 0, 0), **options})


def shows(what, color, at=(16, 16), **options):
    near(draw(what, **options).color[at][:3], color, 2)


def differ(*frames):
    assert len({frame.color.tobytes() for frame in frames}) == len(frames)


def square(material=None, **keywords):
    return Mesh(CORNERS, QUAD, uvs=UVS, material=material, **keywords)


def lit(material, ambient=(0, 0, 0), **light):
    model = square(material)
    model.set_lights([Light(**light)] if light else [], ambient)
    return model


def use_frames():
    frame = square(UNLIT).render(size=(32, 24), camera=FRONT, depth=True, ids=True, normals=True,
                                 background="transparent", samples=1, threads=1)
    assert isinstance(frame, rastrum.Frame) and frame.size == (32, 24)
    assert (frame.color.shape, frame.color.dtype) == ((24, 32, 4), np.uint8)
    assert (frame.depth.shape, frame.depth.dtype) == ((24, 32), np.float32)
    assert (frame.ids.shape, frame.ids.dtype) == ((24, 32), np.uint32)
    assert (frame.normals.shape, frame.normals.dtype) == ((24, 32, 3), np.float32)
    inside = np.zeros((24, 32))
    inside[8:, 8:24] = 1
    near(frame.color, inside[..., None] * [255, 255, 255, 255])
    near(frame.depth, inside * 4)
    near(frame.ids, inside)
    near(frame.normals, inside[..., None] * [0, 0, 1])
    near(frame.view, moved(0, 0, -4))
    near(frame.projection[3], (0, 0, -1, 0))
    near(frame.K, [[32, 0, 15.5], [0, 32, 15.5], [0, 0, 1]])
    near(frame.world_to_camera, np.diag([1, -1, -1, 1]) @ moved(0, 0, -4))
    near(np.asarray(frame), frame.color)
    near(pickle.loads(pickle.dumps(frame)).depth, frame.depth)
    assert frame._repr_png_().startswith(b"\x89PNG") and "32x24" in repr(frame)
    plain = draw(square())
    assert plain.depth is None and plain.ids is None and plain.normals is None


def use_pictures():
    frame = draw(square(UNLIT))
    frame.save(path="frame.png")
    near(rastrum.load_image(path=Path("frame.png")), frame.color)
    rastrum.save_image(path="grey.png", image=np.full((2, 3), 0.2))
    near(rastrum.load_image("grey.png"), np.tile([51, 51, 51, 255], (2, 3, 1)))
    rastrum.assert_golden(image=frame, path="frame.png")
    changed = frame.color.copy()
    changed[1, 2, 0] = 9
    for keywords in {"tolerance": 9}, {"max_pixels": 1}, {"ignore": [(2, 1, 1, 1)]}:
        rastrum.assert_golden(changed, "frame.png", **keywords)
    with raises(rastrum.GoldenMismatch, AssertionError):
        rastrum.assert_golden(changed, "frame.png", tolerance=8)
    near(rastrum.load_image("frame.actual.png"), changed)


def use_cameras():
    model = square()
    expected = draw(model)
    fovy = np.degrees(2 * np.arctan(0.5))
    for camera in (
        Camera(eye=(0, 0, 4), target=(0, 0, 0), up=(0, 1, 0), fovy=fovy, projection="perspective"),
        Camera(orbit=(0, 0, 0), distance=4, fovy=fovy),
        Camera(view="front", distance=4, fovy=fovy),
        Camera(pose=moved(0, 0, 4), intrinsics=(32, 32, 16, 16), size=SIZE),
        Camera.opencv(K=expected.K, world_to_camera=expected.world_to_camera[:3], size=SIZE,
                      near=1, far=9),
        pickle.loads(pickle.dumps(FRONT)),
    ):
        frame = draw(model, camera)
        near(frame.view, expected.view)
        near(frame.K, expected.K)
    camera = Camera(orbit=(10, 20), distance=4, near=1, far=3, projection="ortho")
    assert (camera.orbit, camera.distance, camera.near, camera.far) == ((10, 20), 4, 1, 3)
    assert camera.projection == "ortho" and FRONT.intrinsics == (32, 32, 16, 16)
    assert all(value is None for value in (camera.eye, camera.target, camera.up, camera.view,
                                           camera.pose, camera.fovy, camera.size))
    near(draw(model, camera).projection[2], (0, 0, -1, -2))
    for name in "fit", "bulk":
        assert draw(model, name, ids=True).ids[16, 16] == 1
    cameras = rastrum.load_cameras(path=DATA / "transforms.json", size=(48, 32))
    assert len(cameras) == 2 and model.render(camera=cameras[0]).size == (48, 32)
    near(cameras[0].pose, moved(0, 1, 6))
    near(cameras[0].intrinsics, (24 / np.tan(0.45), 24 / np.tan(0.45), 24, 16))


def use_meshes():
    mesh = Mesh(vertices=CORNERS, faces=[[0, 1, 2], [0, 2, 3]], colors=(255, 0, 51), material=UNLIT)
    assert isinstance(mesh, rastrum.Model) and isinstance(mesh, rastrum.Renderable)
    shows(mesh, (255, 0, 51))
    info = mesh.info
    assert isinstance(info, rastrum.Info) and info.format == "mesh"
    assert (info.vertices, info.triangles, info.lines, info.points) == (4, 2, 0, 0)
    near(info.bounds, [[-1, -1, 0], [1, 1, 0]])
    assert Mesh(CORNERS, [[0, 1]]).info.lines == 1 and Scene().info.bounds is None
    cloud = Mesh(CORNERS)
    assert cloud.info.points == 4 and draw(cloud, point_size=4, ids=True).ids.sum() == 64
    shows(square(normals=[[1, 0, 0]] * 4), (255, 128, 128), shading="normals")
    bent = [[-1, -1, 0], [1, -1, 1], [1, 1, 0], [-1, 1, 1]]
    differ(draw(Mesh(bent, QUAD)), draw(Mesh(bent, QUAD, smooth=True)))
    shows(square(UNLIT, texture=np.array([[[0, 1.0, 0]]])), (0, 255, 0))
    for name, top in ("cube", 1), ("sphere", 1), ("plane", 0), ("torus", 0.3), ("cylinder", 1):
        near(Shape(name).info.bounds[1], (1, top, 1))
    assert Shape(name="cone", segments=8).info.triangles < Shape("cone").info.triangles


def use_materials():
    def textured(texture):
        return Mesh(CORNERS, QUAD, uvs=UVS * 4, texture=texture, material=UNLIT)

    stripes = np.array([[0, 255]], np.uint8)
    differ(*(draw(textured(Texture(image=stripes, filter="nearest", wrap=wrap)))
             for wrap in ("repeat", "clamp", "mirror")))
    slant = Camera(eye=(0.3, -3, 1))
    differ(*(draw(textured(Texture(DATA / "stripes.png", filter=name)), slant)
             for name in ("nearest", "linear", "trilinear", "anisotropic")))
    fine = np.tile(stripes, (64, 32))
    shows(textured(Texture(fine)), (128, 128, 128))
    shows(textured(Texture(fine, srgb=True)), (188, 188, 188))

    shows(square(Material(color=(1, 0, 0, 0.5), shading="unlit")), (128, 0, 0))
    for cutoff, red in (0.4, 255), (0.6, 0):
        shows(square(Material((1, 0, 0, 0.5), "unlit", alpha_cutoff=cutoff)), (red, 0, 0))
    shows(lit(Material(texture=[[0.4]]), (1, 0.5, 0)), (102, 51, 0))
    shows(lit(Material(emissive=(1, 0.5, 0), emissive_texture=[[0.4]])), (102, 51, 0))
    shiny = Material(color=(0, 0, 0), specular=(0, 0.4, 0), shininess=1)
    shows(lit(shiny, direction=(0, 0, -1)), (0, 102, 0))
    for two_sided, level in (True, 255), (False, 0):
        shows(lit(Material(two_sided=two_sided), direction=(0, 0, 1)), [level] * 3,
              camera=Camera(eye=(0, 0, -4)))
    differ(*(draw(square(Material(color=(0.8, 0.4, 0.1), shading="pbr", **keywords)))
             for keywords in ({}, {"metallic": 1}, {"metallic": 1, "roughness": 0.1},
                              {"metallic": 1, "metallic_roughness_texture": [[0.5]]})))
    plain = Material()
    assert (plain.shading, plain.shininess, plain.metallic, plain.roughness) == ("phong", 32, 0, .5)
    assert plain.two_sided and plain.alpha_cutoff == 0
    near([plain.color, plain.specular, plain.emissive], [(1, 1, 1), (0, 0, 0), (0, 0, 0)])
    assert plain.texture is plain.emissive_texture is plain.metallic_roughness_texture is None
    assert isinstance(Material(texture=stripes).texture, Texture)


def use_lights():
    shows(lit(None, direction=(0, -4, -3), color=(1, 0, 0)), (153, 0, 0))
    shows(lit(None, position=(0, 0, 2), falloff=True), (64, 64, 64))
    spot = lit(None, position=(0, 0, 2), direction=(0, 0, -1), cone=(10, 15))
    shows(spot, (255, 255, 255))
    shows(spot, (0, 0, 0), at=(9, 9))
    light = pickle.loads(pickle.dumps(Light(direction=(-4, 0, -3), shadow=True)))
    assert light.direction == (-4, 0, -3) and light.position is None and light.cone is None
    assert light.color == (1, 1, 1) and light.shadow and not light.falloff
    for cast_shadow, level in (True, 0), (False, 153):
        scene = Scene()
        scene.add(square())
        scene.add(Shape("cube"), moved(4, 0, 3), cast_shadow=cast_shadow)
        scene.set_lights(lights=[light], ambient=(0, 0, 0))
        shows(scene, [level] * 3)
        shows(scene, [153] * 3, shadows=False)

    mirror = square(Material(shading="pbr", metallic=1, roughness=0))
    rig = draw(mirror)
    near(draw(mirror, environment=rastrum.Environment()).color, rig.color)
    green = rastrum.Environment(source=np.tile([0, 0.5, 0], (1, 2, 1)))
    shows(mirror, (0, 188, 0), environment=green, tone_map="none")
    shows(mirror, (0, 137, 0), (0, 0), environment=green, tone_map="none", exposure=.5, skybox=True)
    differ(rig, draw(mirror, environment=DATA / "sky.hdr"), draw(mirror, tone_map="aces"))
    mirror.set_lights([])
    shows(mirror, (0, 0, 0))
    mirror.set_lights([], studio=1)
    assert draw(mirror).color[16, 16, :3].all()
    mirror.set_lights(None)
    near(draw(mirror).color, rig.color)


def use_objects():
    scene, model, red = Scene(), square(UNLIT), Material((1, 0, 0), "unlit")
    group = scene.add(None)
    thing = scene.add(model=model, pose=moved(0, 0, 1), material=red, parent=group, name="thing")
    assert isinstance(thing, rastrum.Object) and thing.model is model and thing.material is red
    assert (group.id, thing.id, list(thing.ids), scene.info.names) == (0, 1, [1], {1: "thing"})
    shows(scene, (255, 0, 0))
    thing.material = None
    shows(scene, (255, 255, 255))
    group.pose = moved(0, 0, -3)
    near(thing.pose, moved(0, 0, 1))
    near(draw(scene, depth=True).depth[16, 16], 6)

    scene, stage = Scene(), rastrum.load_model(DATA / "stage.gltf")
    thing = scene.add(stage, animation="roll", part_ids=True)
    assert len(thing.ids) == 3

    def ball_at(time):
        frame = draw(scene, Camera(eye=(0, 1, 8), intrinsics=(32, 32, 16, 16)), ids=True, time=time)
        return round((np.nonzero(frame.ids == thing.id)[1].mean() - 15.5) / 4)

    assert (ball_at(0), ball_at(1 / 3)) == (0, 1)
    thing.hold(animation="roll", time=2 / 3)
    assert ball_at(0) == 2
    for node in "ball", 0:
        thing.hold(nodes={node: moved(-2, 1, 0)})
        assert ball_at(1) == -2


def use_files():
    path = DATA / "stage.gltf"
    stage = rastrum.load(source=path)
    clip, node = stage.info.clips[1], stage.nodes[0]
    assert isinstance(clip, rastrum.Clip) and (clip.name, clip.duration) == ("squash", 1)
    assert isinstance(node, rastrum.Node) and (node.name, node.parent) == ("ball", None)
    near([node.to_parent, node.to_model], [moved(0, 1, 0)] * 2)
    assert stage.info.format == "gltf" and stage.info.variants == ["blue", "gold"]
    differ(draw(stage, 1), draw(stage, 2), draw(stage, 1, animation="roll", time=1),
           draw(stage, 1, animation=2, time=1),
           draw(rastrum.load(path, variant="blue", filter="linear"), 1),
           draw(rastrum.load_model(source=path, variant=2, filter="nearest"), 1))
    keys = rastrum.load_scene(source=DATA / "keys.json", variant="blue", filter="linear")
    assert isinstance(keys, Scene) and keys.info.format == "scene"
    for load in rastrum.load, rastrum.load_scene:
        assert len(load(DATA / "parts.json").info.names) == 1
        assert len(load(DATA / "parts.json", part_ids=True).info.names) == 3

    tubes = rastrum.load(DATA / "tubes.gltf")
    differ(*(draw(tubes, None, **{"background": "#8080ff", **keywords}) for keywords in (
        {}, {"samples": 1}, {"supersample": 2}, {"shading": "flat"}, {"wireframe": True},
        {"edges": True}, {"cull": "front"}, {"occlusion": True}, {"ground": True},
        {"show": "depth"}, {"show": "overdraw"})))


def use_errors():
    with raises(rastrum.ArgumentError, rastrum.Error, ValueError):
        Shape("teapot")
    with raises(rastrum.LimitError, rastrum.Error, ValueError):
        square().set_lights([Light(direction=(0, 0, -1))] * 5000)
    with raises(rastrum.FileError, rastrum.Error, OSError):
        rastrum.load("missing.obj")
    with raises(rastrum.FormatError, rastrum.Error, ValueError):
        rastrum.load_model(b'{"objects": []}')
    with raises(rastrum.UnsupportedError, rastrum.Error):
        rastrum.load(b'{"asset": {"version": "2.0"}, "extensionsRequired": ["NO_such_thing"]}')
    assert issubclass(rastrum.OutOfMemory, rastrum.Error)
    assert issubclass(rastrum.OutOfMemory, MemoryError)
    assert issubclass(rastrum.RastrumWarning, UserWarning)
    Path("bare.json").write_text(
        '{"objects": [{"shape": "cube", "material": {"texture": {"file": "missing.png"}}}]}')
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        rastrum.load("bare.json")
    assert [warning.category for warning in heard] == [rastrum.RastrumWarning]


def main():
    os.environ.pop("RASTRUM_UPDATE_GOLDEN", None)
    major, minor = map(int, rastrum.__version__.split(".")[:2])
    assert major == 1 and minor >= 1
    use_frames()
    use_pictures()
    use_cameras()
    use_meshes()
    use_materials()
    use_lights()
    use_objects()
    use_files()
    use_errors()


if __name__ == "__main__":
    main()

// vertex
#version 130
struct Bone { mat4x3 pose; float weight[2]; };
uniform Bone skeleton[2];
uniform vec2 shift = vec2(1, 2);
in vec4 position; in ivec2 bones;
flat out int which; centroid out vec2 uv[2];
invariant gl_Position;
vec3 skin(Bone bone, const in vec4 p);
void main() {
    which = bones.x + gl_VertexID; uv = vec2[](shift, position.ts);
    gl_ClipDistance[1] = 1.0;
    gl_Position = vec4(skin(skeleton[bones.y], position), 1);
}
// vertex
#version 130
struct Bone { mat4x3 pose; float weight[2]; };
vec3 skin(Bone bone, const in vec4 p) { return bone.pose * p * bone.weight[bone.weight.length() - 1]; }
#version 130
precision highp float;
flat in int which; centroid in vec2 uv[2];
out vec4 color, glow;
const int N = int(max(2.0, sqrt(9.0)));
void main() { float a[N]; a[which] = uv[1].x; color = vec4(a[0]); glow = which > 1 ? color : -color; }

// vertex
#version 130
in vec4 position; in ivec4 bones; uniform mat4 m[2]; uniform sampler3D field;
void main() {
    vec4 p = m[bones.x] * position, whole;
    ivec4 k = ivec4(p) / bones + (bones >> bones.wzyx) % gl_VertexID;
    gl_FrontColor = pow(p, modf(p, whole)) + atan(p, whole) * smoothstep(p.x, p.y, log(p));
    gl_BackColor = texelFetchOffset(field, k.xyz, k.w, ivec3(-8, 0, 7)) + vec4(uvec4(p));
    gl_PointSize = length(mod(roundEven(p), tanh(p.x))) + textureSize(field, k.x).z;
    gl_Position = mix(clamp(p, -whole, whole), sign(p), isnan(p));
}

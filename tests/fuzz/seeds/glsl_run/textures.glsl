#version 120
uniform sampler2D maps[3]; uniform samplerCube sky; uniform sampler2DShadow shadow; uniform int n;
varying vec4 gl_TexCoord[4];
vec4 tap(sampler2D map, vec2 at) { return texture2D(map, at, at.x); }
void main() {
    vec4 p = gl_TexCoord[n], sum = tap(maps[int(p.w)], p.xy);
    for (int i = 0; i < 3; i++) if (sum.a < p.z) sum += tap(maps[i], sum.xy * p.zw);
    vec3 normal = cross(dFdx(p.xyz), dFdy(sin(p.xyz)));
    gl_FragColor = textureCube(sky, reflect(sum.xyz, normal)) * shadow2DProj(shadow, gl_FragCoord);
    gl_FragColor.a = gl_FrontFacing ? fwidth(sum.a) : gl_PointCoord.x;
}

#version 130
uniform int n; uniform uvec2 u; uniform bool b; uniform float w[5];
float find(inout int i, out float last, float x) {
    for (int k = 0; k < 4; k++) { last = w[i++]; if (last > x) return last; if (b) continue; x /= 2; }
    return -x;
}
void main() {
    int i = int(gl_Color.x); float a[3]; mat3 m = mat3(gl_Color.y);
    switch (i % n) { case 0: i <<= n; case 1: a[i] = 2; break; default: m[i][n] = float(u.x / u.y); }
    do { a[n] += find(i, a[1], m[1].y); } while (a[0] < 0 && bool(i & 1));
    if (a[2] > 3 || i == 7) discard;
    gl_FragColor = vec4(m * vec3(a[0], a[1], a[2]), i / n); gl_FragDepth = a[i];
}

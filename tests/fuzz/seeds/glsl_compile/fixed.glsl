// vertex
varying vec4 gl_TexCoord[];
void main() {
    vec3 n = normalize(gl_NormalMatrix * gl_Normal);
    for (int i = 0; i < gl_MaxLights; ++i)
        gl_FrontColor += gl_FrontLightProduct[i].diffuse * dot(n, gl_LightSource[i].position.xyz);
    gl_TexCoord[1] = gl_TextureMatrix[1] * gl_MultiTexCoord1;
    gl_Position = ftransform();
}

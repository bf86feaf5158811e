<!-- Shadows of both kinds of light, a mirror, a skybox, 2D and cube textures, and transparency. -->
<mujoco>
  <visual>
    <global offwidth="320" offheight="240"/>
    <quality shadowsize="1024"/>
  </visual>
  <asset>
    <texture type="skybox" builtin="gradient" rgb1=".4 .6 .8" rgb2="0 0 .1" width="32" height="32"/>
    <texture name="tiles" type="2d" builtin="checker" rgb1=".2 .3 .4" rgb2=".5 .5 .5" width="64" height="64"/>
    <texture name="crossed" type="cube" builtin="flat" mark="cross" rgb1=".8 .6 .3" markrgb="1 1 1" width="32" height="32"/>
    <material name="floor" texture="tiles" texrepeat="4 4" reflectance=".3"/>
    <material name="toy" texture="crossed" specular=".8"/>
  </asset>
  <worldbody>
    <camera pos="0 -3 1.5" xyaxes="1 0 0 0 1 3"/>
    <light pos="1.5 -1 3" dir="-.5 .3 -1" diffuse=".5 .5 .4"/>
    <light directional="true" pos="-2 -1 3" dir=".6 .3 -1" diffuse=".3 .3 .4"/>
    <geom type="plane" size="2 2 .2" material="floor"/>
    <geom type="sphere" pos="-.8 0 .4" size=".4" material="toy"/>
    <geom type="box" pos=".1 .5 .35" size=".3 .2 .35" euler="0 0 30" rgba=".8 .2 .2 1"/>
    <geom type="capsule" fromto=".6 -.3 .15 1.1 .2 .7" size=".15" rgba=".2 .7 .3 1"/>
    <geom type="cylinder" pos="0 -.6 .2" size=".2 .2" rgba=".3 .5 1 .5"/>
  </worldbody>
</mujoco>

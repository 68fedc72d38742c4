<?xml version="1.0" encoding="utf-16"?>
<Level width ="2">
<Camera x="0" y="2" minWidth="20" maxWidth="30">
<Birds>
<Bird type="BirdRed"/>
</Birds>
<Slingshot x="-8" y="-2.5">
<GameObjects>
<Block type="RectSmall" material="wood" x="1.25" y="-3.075" rotation="90" />
<Pig type="BasicSmall" material="" x="2" y="-3.275" rotation="0" />
<TNT type="" x="4" y="-3.17" />
<Platform type="Platform" x="6" y="0" scaleX="2.5" />
</GameObjects>
</Level>

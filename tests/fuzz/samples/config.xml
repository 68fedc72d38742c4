<?xml version="1.0" encoding="utf-16"?>
<evaluation><trials><trial number_of_executions="2"><game_level_set attempt_limit_per_level="5">
<game_levels level_path="Levels\a.xml"/><game_levels level_path="../b.xml"/>
</game_level_set></trial></trials></evaluation>

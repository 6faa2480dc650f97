<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-frond">
    <comment>Iterated function system</comment>
    <comment xml:lang="de">Iteriertes Funktionensystem</comment>
    <comment xml:lang="pt_BR">Sistema de funções iteradas</comment>
    <sub-class-of type="text/plain"/>
    <icon name="app.frond.Frond"/>
    <glob pattern="*.frond"/>
  </mime-type>
  <mime-type type="application/x-aifs">
    <comment>IFStile systems</comment>
    <comment xml:lang="de">IFStile-Systeme</comment>
    <comment xml:lang="pt_BR">Sistemas do IFStile</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.aifs"/>
  </mime-type>
</mime-info>

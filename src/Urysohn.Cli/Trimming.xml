<!-- OxyPlot can bind a series to objects by reflection, which native code cannot do. Our series are given their points,
     so that method is cut out of the native binary. -->
<linker>
  <assembly fullname="OxyPlot">
    <type fullname="OxyPlot.TypeExtensions">
      <method name="GetRuntimeProperty" signature="System.Reflection.PropertyInfo GetRuntimeProperty(System.Type,System.String)" body="remove" />
    </type>
  </assembly>
</linker>

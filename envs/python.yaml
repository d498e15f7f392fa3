# Made by `./reproduce renew` from uv.lock. Conda gives Python alone, so that every other
# package is the very wheel that .venv holds.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      - contourpy==1.3.3
      - cycler==0.12.1
      - fonttools==4.69.1
      - kiwisolver==1.5.1
      - llvmlite==0.45.1 ; platform_machine == 'x86_64' and sys_platform == 'darwin'
      - llvmlite==0.50.0 ; platform_machine != 'x86_64' or sys_platform != 'darwin'
      - matplotlib==3.11.2
      - mpmath==1.3.0
      - numba==0.62.1 ; platform_machine == 'x86_64' and sys_platform == 'darwin'
      - numba==0.68.1 ; platform_machine != 'x86_64' or sys_platform != 'darwin'
      - numpy==2.3.5 ; platform_machine == 'x86_64' and sys_platform == 'darwin'
      - numpy==2.4.6 ; platform_machine != 'x86_64' or sys_platform != 'darwin'
      - packaging==25.0
      - pandas==3.1.2
      - pillow==13.0.0
      - pylatexenc==2.11
      - pyparsing==3.3.4
      - python-dateutil==4.0.0
      - python-flint==0.9.0
      - scipy==1.17.1
      - sympy==1.14.0
      - tzdata==2026.6
